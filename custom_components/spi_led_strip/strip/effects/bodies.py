"""Dots that move by laws of their own."""

import math

import numpy as np

from ..color import Floats
from .kit import Animation, Dots, Row
from .tables import curve


def bouncing_balls(row: Row) -> Animation:
    """Throw balls up from the start, each to bounce until it rests."""
    dots = Dots(row, row.by_intensity(1, 4, 10), row.scaled(0.02, 1, 4))
    hops = 0.78 ** np.arange(12)  # Each lasts this share of the first.
    ends = hops.cumsum()

    def height(turn: Floats) -> Floats:
        time = turn * ends[-1]
        hop = np.searchsorted(ends, time)
        left = ends[hop] - time
        heights: Floats = 4 * left * (hops[hop] - left)
        return heights

    heights, colors = curve(height), row.palette.pick(dots.number)
    periods = 8.5 + 2.5 * row.random.random(dots.count)
    phases = dots.number * 0.382
    reach = (periods / periods.max()) ** 2  # They all fall alike.
    return lambda seconds: dots.draw(
        heights((seconds / periods + phases) % 1) * reach, colors
    )


def pendulums(row: Row) -> Animation:
    """Swing pendulums that drift out of step, weave, and meet again."""
    dots = Dots(row, row.by_intensity(2, 6, 14), row.scaled(0.02, 1, 4))
    swings = (10 + dots.number) * math.tau / 60  # so that they meet once a minute
    colors = row.palette.blend((dots.number + 0.5) / dots.count)
    return lambda seconds: dots.draw(0.5 - 0.5 * np.cos(seconds * swings), colors)


def traffic(row: Row) -> Animation:
    """Run lights both ways, the quicker overtaking the slower."""
    dots = Dots(row, row.by_intensity(3, 8, 16), row.scaled(0.025, 1.2, 5))
    way = 1 - dots.number % 2 * 2
    laps = way * (0.5 + row.random.random(dots.count)) / (4 + dots.span / 30)
    starts, colors = row.random.random(dots.count), row.palette.pick(dots.number)
    # They turn round out of sight.
    beyond = row.scaled(0.025, 1.2, 5) / dots.span
    return lambda seconds: dots.draw(
        (seconds * laps + starts) % 1 * (1 + 2 * beyond) - beyond, colors
    )
