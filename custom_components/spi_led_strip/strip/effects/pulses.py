"""Rhythms that catch the eye."""

import numpy as np

from ..color import Floats
from .kit import Animation, Grid
from .tables import Loop, bump, ease


def heartbeat(grid: Grid) -> Animation:
    """Beat twice and rest, each beat spreading from the middle."""
    rest = grid.by_intensity(0.4, 0.04, 0)

    def beats(turn: Floats) -> Floats:
        first = ease(turn / 0.06) * (1 - turn / 0.4).clip(0, 1) ** 2
        second = ease((turn - 0.27) / 0.06) * (1 - (turn - 0.27) / 0.6).clip(0, 1) ** 2
        level: Floats = np.maximum(first * 1.35, second * 0.7).clip(0, 1)
        return level

    distance = np.abs(grid.position * 2 - 1)
    pulse = Loop.of(beats).along(distance * -0.1)
    strength = (1 - rest) * (1 - grid.by_intensity(0.95, 0.7, 0) * ease(distance))
    colors = grid.palette.blend(distance)
    return lambda seconds: colors * (pulse(seconds / 1.15) * strength + rest)


def beacon(grid: Grid) -> Animation:
    """Swing a beam across, which floods the light as it faces you."""
    width = grid.by_intensity(0.05, 0.14, 0.28)
    beams = Loop.of(lambda turn: bump((turn - 0.5) / width) ** 2)
    beam = beams.along(np.arcsin(1 - 2 * grid.position) / np.pi * 0.42)
    flood = beams.along(np.zeros(1))

    def at(seconds: float) -> Floats:
        turn = seconds / 1.4
        level = np.maximum(beam(turn), flood(turn) * 0.3)
        light: Floats = grid.palette.pick([int(turn)]) * level
        return light

    return at
