"""Dots that move by laws of their own."""

from functools import cache
import math

import numpy as np

from ..color import Floats
from .dots import Dots
from .kit import Animation, Row


@cache
def _bounces() -> tuple[Floats, Floats]:
    """Return shares of the time from a throw to rest, and the ball's heights then."""
    hops = 0.78 ** np.arange(12)  # Each lasts this share of the first.
    ends, turns = hops.cumsum(), np.linspace(0, 1, 1024)
    hop = np.searchsorted(ends, turns * ends[-1])
    left = ends[hop] - turns * ends[-1]
    return turns, 4 * left * (hops[hop] - left)


def _ball_radius(row: Row) -> float:
    """Return a size at which a quick ball leaves no gaps from frame to frame."""
    return row.scaled(0.02, 1, 1.2) * row.growth**2


def bouncing_balls(row: Row) -> Animation:
    """Throw balls up from the start, each to bounce until it rests."""
    dots = Dots(row, row.by_intensity(1, 4, 10), _ball_radius(row))
    colors = row.palette.pick(dots.number)
    periods = (8.5 + 2.5 * row.random.random(dots.count)) * row.growth
    phases = dots.number * 0.382
    reach = (periods / periods.max()) ** 2  # They all fall alike.
    return lambda seconds: dots.draw(
        np.interp((seconds / periods + phases) % 1, *_bounces()) * reach, colors
    )


def pendulums(row: Row) -> Animation:
    """Swing pendulums that drift out of step, weave, and meet again."""
    dots = Dots(row, row.by_intensity(2, 6, 14), _ball_radius(row))
    meeting = 60 * row.growth  # seconds, in which each makes a whole number of swings
    swings = (10 + dots.number) * math.tau / meeting
    colors = row.palette.blend((dots.number + 0.5) / dots.count)
    return lambda seconds: dots.draw(0.5 - 0.5 * np.cos(seconds * swings), colors)


def traffic(row: Row) -> Animation:
    """Run lights both ways, the quicker overtaking the slower."""
    radius = row.scaled(0.025, 1.2, 1.5) * row.growth
    dots = Dots(row, row.by_intensity(3, 8, 16) * row.growth, radius)
    way = 1 - dots.number % 2 * 2
    lap = 4 + dots.span / 30 / row.growth
    laps = way * (0.5 + row.random.random(dots.count)) / lap
    starts, colors = row.random.random(dots.count), row.palette.pick(dots.number)
    # They turn round out of sight.
    beyond = radius / dots.span
    return lambda seconds: dots.draw(
        (seconds * laps + starts) % 1 * (1 + 2 * beyond) - beyond, colors
    )
