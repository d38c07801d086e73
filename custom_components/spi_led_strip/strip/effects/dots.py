"""Soft dots that move freely along a line or over a panel."""

from collections.abc import Callable
import math

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from ..color import Floats, Indices
from .kit import USUAL_LENGTH, Grid

type _Painter = Callable[[Indices, Floats], Floats]  # from each dot's step and colour

_STEPS = 256  # that a dot takes from one LED to the next
_SPOT_STEPS = 16  # the same on a panel, each way
_FARTHEST_OUT = 0.15  # share of the line by which a dot may pass its ends


class Dots:
    """Dots that add up where they meet. On a panel, each has a lane of its own."""

    def __init__(
        self, grid: Grid, most: float, radius: float, *, upright: bool = False
    ) -> None:
        """Take the number of dots, fewer on a short line, and their radius in LEDs.

        They move from left to right, or else up from the ground.
        """
        length = grid.tall if upright else grid.width
        breadth = grid.size // length
        self.count = max(1, round(most * min(1, grid.size / USUAL_LENGTH) ** 0.6))
        self.number = np.arange(self.count)
        self.span = max(length - 1, 0.8)  # Even on one LED, a dot comes and goes.
        self._lanes = (self.number + 0.5) / self.count
        self._breadth, self._upright, self._spots = breadth, upright, None
        if grid.is_panel:
            side = min(grid.width, grid.height)
            self.radius = max(1.3, min(radius, 1.2) * math.sqrt(side) / 2.6)
            self._spots = spots(grid, self.radius)
        else:
            self.radius, self._paint = radius, _line_painter(grid, radius)

    def draw(
        self, positions: Floats, colors: Floats, lanes: Floats | None = None
    ) -> Floats:
        """Return the light of dots that lie between 0 and 1, or just beyond."""
        if not self._spots:
            steps = (positions * (self.span * _STEPS)).astype(np.intp)
            return np.minimum(self._paint(steps, colors), 1)
        across = (self._lanes if lanes is None else lanes) * self._breadth - 0.5
        if self._upright:
            return self._spots(across, (1 - positions) * self.span, colors)
        return self._spots(positions * self.span, across, colors)


def _line_painter(grid: Grid, radius: float) -> _Painter:
    reach = math.ceil(radius)
    around = np.arange(1 - reach, reach + 1)[:, None]
    distances = np.abs(around - (np.arange(_STEPS) + 0.5) / _STEPS) / radius
    glows = np.maximum(1 - distances, 0, dtype=np.float32) ** min(radius, 2)
    # Margins at both ends take the light of dots that are out of sight.
    margin = 2 * reach + math.ceil(max(grid.width - 1, 1) * _FARTHEST_OUT)
    painter = _on_all_leds if grid.width <= USUAL_LENGTH else _on_nearby_leds
    return painter(grid, margin, around, glows)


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


def spots(grid: Grid, radius: float) -> Callable[[Floats, Floats, Floats], Floats]:
    """Return a painter of round dots on a panel, from their columns, rows and light."""
    reach, channels = math.ceil(radius), len(grid.palette.stops)
    around, margin = np.arange(1 - reach, reach + 1), 2 * reach
    height, width = grid.height + 2 * margin, grid.width + 2 * margin
    # The square of LEDs around a dot, and their light for each step down and right.
    square = ((around[:, None] + margin) * width + around + margin).reshape(-1, 1)
    places = np.arange(channels)[:, None, None] * (height * width) + square
    apart = (
        (around[:, None] - (np.arange(_SPOT_STEPS) + 0.5) / _SPOT_STEPS) / radius
    ) ** 2
    glows = np.maximum(1 - apart[:, None, :, None] - apart[:, None], 0) ** 3
    glows = glows.reshape(len(square), -1).astype(np.float32)

    def leds_and_steps(at: Floats, count: int) -> tuple[Indices, Indices]:
        # A dot that is out of sight stays in the margin.
        within = np.minimum(np.maximum(at, -reach), count + reach - 1)
        steps: Indices = np.floor(within * _SPOT_STEPS).astype(np.intp)
        return divmod(steps, _SPOT_STEPS)

    def paint(x: Floats, y: Floats, colors: Floats) -> Floats:
        column, right = leds_and_steps(x, grid.width)
        row, down = leds_and_steps(y, grid.height)
        glow = glows.take(down * _SPOT_STEPS + right, axis=1)
        shares = np.multiply(colors[:, None], glow, dtype=np.float32)
        light = np.zeros((channels, height, width), np.float32)
        np.add.at(
            light.ravel(), (places + (row * width + column)).ravel(), shares.ravel()
        )
        shown = light[:, margin:-margin, margin:-margin].reshape(channels, -1)
        return np.minimum(shown, 1, out=shown)

    return paint
