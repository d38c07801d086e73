"""Dots that move by laws of their own."""

from functools import cache
import math

import numpy as np

from ..color import Floats
from .dots import Dots
from .kit import Animation, Grid


@cache
def _bounces() -> tuple[Floats, Floats]:
    """Return shares of the time from a throw to rest, and the ball's heights then."""
    hops = 0.78 ** np.arange(12)  # Each lasts this share of the first.
    ends, turns = hops.cumsum(), np.linspace(0, 1, 1024)
    hop = np.searchsorted(ends, turns * ends[-1])
    left = ends[hop] - turns * ends[-1]
    return turns, 4 * left * (hops[hop] - left)


def _ball_radius(grid: Grid) -> float:
    """Return a size at which a quick ball leaves no gaps from frame to frame."""
    return grid.scaled(0.02, 1, 1.2) * grid.growth**2


def bouncing_balls(grid: Grid) -> Animation:
    """Throw balls up from the ground, each to bounce until it rests."""
    dots = Dots(grid, grid.by_intensity(1, 4, 10), _ball_radius(grid), upright=True)
    colors = grid.palette.pick(dots.number)
    periods = (8.5 + 2.5 * grid.random.random(dots.count)) * grid.growth
    phases = dots.number * 0.382
    reach = (periods / periods.max()) ** 2  # They all fall alike.
    return lambda seconds: dots.draw(
        np.interp((seconds / periods + phases) % 1, *_bounces()) * reach, colors
    )


def pendulums(grid: Grid) -> Animation:
    """Swing pendulums that drift out of step, weave, and meet again."""
    dots = Dots(grid, grid.by_intensity(2, 6, 14), _ball_radius(grid))
    meeting = 60 * grid.growth  # seconds, in which each makes a whole number of swings
    swings = (10 + dots.number) * math.tau / meeting
    colors = grid.palette.blend((dots.number + 0.5) / dots.count)
    return lambda seconds: dots.draw(0.5 - 0.5 * np.cos(seconds * swings), colors)


def traffic(grid: Grid) -> Animation:
    """Run lights both ways, the quicker overtaking the slower."""
    radius = grid.scaled(0.025, 1.2, 1.5) * grid.growth
    crowd = (grid.width / 32) ** 0.6 if grid.is_panel else grid.growth
    dots = Dots(grid, grid.by_intensity(3, 8, 16) * crowd, radius)
    way = 1 - dots.number % 2 * 2
    lap = 4 + dots.span / 30 / grid.growth
    laps = way * (0.5 + grid.random.random(dots.count)) / lap
    starts, colors = grid.random.random(dots.count), grid.palette.pick(dots.number)
    # They turn round out of sight.
    beyond = dots.radius / dots.span
    lanes = 0.5 + way * (0.1 + 0.33 * dots.number / dots.count)  # a side for each way
    return lambda seconds: dots.draw(
        (seconds * laps + starts) % 1 * (1 + 2 * beyond) - beyond, colors, lanes
    )
