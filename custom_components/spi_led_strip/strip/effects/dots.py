"""Soft dots that move freely along a row."""

from collections.abc import Callable
import math

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from ..color import Floats, Indices
from .kit import USUAL_LENGTH, Row

type _Painter = Callable[[Indices, Floats], Floats]  # from each dot's step and colour

_STEPS = 256  # that a dot takes from one LED to the next
_FARTHEST_OUT = 0.15  # share of the row by which a dot may pass its ends


class Dots:
    """Dots that add up where they meet."""

    def __init__(self, row: Row, most: float, radius: float) -> None:
        """Take the number of dots, which a short row cuts, and their radius in LEDs."""
        self.count = max(1, round(most * min(1, row.length / USUAL_LENGTH) ** 0.6))
        self.number = np.arange(self.count)
        self.span = max(row.length - 1, 0.8)  # Even on one LED, a dot comes and goes.
        reach = math.ceil(radius)
        around = np.arange(1 - reach, reach + 1)[:, None]
        distances = np.abs(around - (np.arange(_STEPS) + 0.5) / _STEPS) / radius
        glows = np.maximum(1 - distances, 0, dtype=np.float32) ** min(radius, 2)
        # Margins at both ends take the light of dots that are out of sight.
        margin = 2 * reach + math.ceil(self.span * _FARTHEST_OUT)
        painter = _on_all_leds if row.length <= USUAL_LENGTH else _on_nearby_leds
        self._paint = painter(row, margin, around, glows)

    def draw(self, positions: Floats, colors: Floats) -> Floats:
        """Return the light of dots that lie between 0 and 1, or just beyond."""
        steps = (positions * (self.span * _STEPS)).astype(np.intp)
        return np.minimum(self._paint(steps, colors), 1)


def _on_all_leds(row: Row, margin: int, around: Indices, glows: Floats) -> _Painter:
    """Look up a whole row for each dot, which is quickest while the row is short."""
    # A ring, so that a step before the start counts back from the end.
    ring = np.zeros((row.length + 2 * margin, _STEPS), np.float32)
    ring[-around.ravel()] = glows
    track = ring[np.arange(1 - row.length, len(ring))].ravel()
    rows = sliding_window_view(track, (row.length - 1) * _STEPS + 1)[:, ::-_STEPS]
    return lambda steps, colors: colors.dot(rows[steps])


def _on_nearby_leds(row: Row, margin: int, around: Indices, glows: Floats) -> _Painter:
    """Add each dot only to the LEDs around it, which is quickest on a long row."""
    shape = channels, width = len(row.palette.stops), row.length + 2 * margin
    places = np.arange(channels)[:, None, None] * width + margin + around

    def paint(steps: Indices, colors: Floats) -> Floats:
        leds, between = divmod(steps, _STEPS)
        shares = colors[:, None] * glows.take(between, axis=1)
        light = np.zeros(shape, np.float32)
        np.add.at(light.ravel(), (places + leds).ravel(), shares.ravel())
        return light[:, margin:-margin]

    return paint
