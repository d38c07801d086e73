"""Soft dots that move freely along a line."""

from collections.abc import Callable
import math

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from ..color import Floats, Indices
from .kit import USUAL_LENGTH, Grid

type _Painter = Callable[[Indices, Floats], Floats]  # from each dot's step and colour

_STEPS = 256  # that a dot takes from one LED to the next
_FARTHEST_OUT = 0.15  # share of the line by which a dot may pass its ends


class Dots:
    """Dots that add up where they meet."""

    def __init__(self, grid: Grid, most: float, radius: float) -> None:
        """Take the number of dots, fewer on a short line, and their radius in LEDs."""
        self.count = max(1, round(most * min(1, grid.width / USUAL_LENGTH) ** 0.6))
        self.number = np.arange(self.count)
        self.span = max(grid.width - 1, 0.8)  # Even on one LED, a dot comes and goes.
        reach = math.ceil(radius)
        around = np.arange(1 - reach, reach + 1)[:, None]
        distances = np.abs(around - (np.arange(_STEPS) + 0.5) / _STEPS) / radius
        glows = np.maximum(1 - distances, 0, dtype=np.float32) ** min(radius, 2)
        # Margins at both ends take the light of dots that are out of sight.
        margin = 2 * reach + math.ceil(self.span * _FARTHEST_OUT)
        painter = _on_all_leds if grid.width <= USUAL_LENGTH else _on_nearby_leds
        self._paint = painter(grid, margin, around, glows)

    def draw(self, positions: Floats, colors: Floats) -> Floats:
        """Return the light of dots that lie between 0 and 1, or just beyond."""
        steps = (positions * (self.span * _STEPS)).astype(np.intp)
        return np.minimum(self._paint(steps, colors), 1)


def _on_all_leds(grid: Grid, margin: int, around: Indices, glows: Floats) -> _Painter:
    """Look up a whole line for each dot, which is quickest while that is short."""
    # A ring, so that a step before the start counts back from the end.
    ring = np.zeros((grid.width + 2 * margin, _STEPS), np.float32)
    ring[-around.ravel()] = glows
    track = ring[np.arange(1 - grid.width, len(ring))].ravel()
    rows = sliding_window_view(track, (grid.width - 1) * _STEPS + 1)[:, ::-_STEPS]
    shown = rows[:, grid.window.start : grid.window.stop]
    return lambda steps, colors: colors.dot(shown[steps])


def _on_nearby_leds(
    grid: Grid, margin: int, around: Indices, glows: Floats
) -> _Painter:
    """Add each dot only to the LEDs around it, which is quickest on a long line."""
    window, reach = grid.window, len(around) // 2
    is_share = len(window) < grid.width
    if is_share:
        margin = 2 * reach
    first, end = (window.start - reach) * _STEPS, (window.stop + reach) * _STEPS
    shape = channels, width = len(grid.palette.stops), len(window) + 2 * margin
    places = np.arange(channels)[:, None, None] * width + margin + around - window.start

    def paint(steps: Indices, colors: Floats) -> Floats:
        if is_share:
            (in_sight,) = ((steps >= first) & (steps < end)).nonzero()
            steps, colors = steps[in_sight], colors.take(in_sight, axis=1)
        leds, between = divmod(steps, _STEPS)
        shares = colors[:, None] * glows.take(between, axis=1)
        light = np.zeros(shape, np.float32)
        np.add.at(light.ravel(), (places + leds).ravel(), shares.ravel())
        return light[:, margin:-margin]

    return paint
