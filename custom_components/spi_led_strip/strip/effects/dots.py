"""Soft dots that move freely along a row."""

import math

import numpy as np

from ..color import Floats
from .kit import USUAL_LENGTH, Row

_STEPS = 256  # that a dot takes from one LED to the next
_FARTHEST_OUT = 0.15  # share of the row by which a dot may pass its ends


class Dots:
    """Soft dots that move freely, and add up where they meet."""

    def __init__(self, row: Row, most: float, radius: float) -> None:
        """Take the number of dots, which a short row cuts, and their radius in LEDs."""
        self.count = max(1, round(most * min(1, row.length / USUAL_LENGTH) ** 0.6))
        self.number = np.arange(self.count)
        self.span = max(row.length - 1, 0.8)  # Even on one LED, a dot comes and goes.
        # Each dot is drawn on the LEDs around it only, however long the row is.
        # Margins at both ends take the light of those that are out of sight.
        reach = math.ceil(radius)
        around = np.arange(1 - reach, reach + 1)[:, None]
        distances = np.abs(around - (np.arange(_STEPS) + 0.5) / _STEPS) / radius
        self._glows = np.maximum(1 - distances, 0, dtype=np.float32) ** min(radius, 2)
        margin = 2 * reach + math.ceil(self.span * _FARTHEST_OUT)
        self._shape = channels, width = len(row.palette.stops), row.length + 2 * margin
        self._places = np.arange(channels)[:, None, None] * width + margin + around
        self._in_sight = np.s_[:, margin:-margin]

    def draw(self, positions: Floats, colors: Floats) -> Floats:
        """Return the light of dots that lie between 0 and 1, or just beyond."""
        steps = (positions * (self.span * _STEPS)).astype(np.intp)
        leds, between = divmod(steps, _STEPS)
        glows = colors[:, None] * self._glows.take(between, axis=1)
        light = np.zeros(self._shape, np.float32)
        np.add.at(light.ravel(), (self._places + leds).ravel(), glows.ravel())
        return np.minimum(light[self._in_sight], 1)
