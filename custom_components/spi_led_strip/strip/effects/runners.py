"""Shapes that travel along the light."""

import math

import numpy as np

from ..color import Floats
from .effect import Animation, effect
from .kit import Loop, Row, ease, streak


@effect(uses_color=True)
def comet(row: Row) -> Animation:
    """Fly a bright head with a glittering tail; a long light carries several."""
    tail = row.scaled(0.6, 4, 70)
    spacing = min(row.length, 160) + tail / 2 + 2
    head = streak(1.2 / spacing, tail / spacing).along(-row.index / spacing)
    glitter = row.noise(row.scatter())
    period = 2 + spacing / 80

    def at(seconds: float) -> Floats:
        level = head(seconds / period)
        return level * (1 - (1 - level) * glitter(seconds * 4) * 0.8)

    return at


@effect(uses_color=True)
def scan(row: Row) -> Animation:
    """Sweep an eye from end to end, slowing at each turn."""
    reached = np.arccos(1 - 2 * row.position) / math.tau
    eye = streak(max(0.012, 0.1 / row.length), 0.24)
    outward, homeward = eye.along(-reached), eye.along(reached)
    period = 3 + math.log10(row.length)
    return lambda seconds: np.maximum(
        outward(seconds / period), homeward(seconds / period)
    )


@effect(uses_color=True)
def chase(row: Row) -> Animation:
    """March evenly spaced dashes along, like a theatre sign."""
    spacing = round(row.scaled(0.1, 4, 24))
    # Each edge is one LED wide, so the light as a whole does not pulse.
    half = (round(spacing * 0.4) + 1) / 2
    dash = Loop.of(lambda turn: (half - np.abs(turn * spacing - half)).clip(0, 1))
    dashes = dash.along(-row.index / spacing)
    return lambda seconds: dashes(seconds * 1.25)


@effect(uses_color=True)
def color_wipe(row: Row) -> Animation:
    """Fill the light from its start, then empty it the same way."""
    edge = max(0.02, 0.2 / row.length)
    fill = Loop.of(lambda turn: (ease(turn / edge) * ease((0.62 - turn) / edge)) ** 2)
    wipe = fill.along(row.index / row.length * -0.38)
    period = 4 + math.log10(row.length)
    return lambda seconds: wipe(seconds / period)
