"""Rhythms that catch the eye."""

import numpy as np

from ..color import Floats
from .kit import Animation, Grid
from .tables import Loop, bump, ease


def _hearts(grid: Grid) -> tuple[Floats, Floats]:
    """Fit hearts side by side; return how far out each LED is, and how well lit."""
    # Each has an odd width, so that its notch and its point fall on one column.
    count = max(1, round(grid.width / grid.height / 1.4))
    room = grid.width / count
    middle = ((grid.x // room + 0.5) * room - 0.25) // 1
    radius = min(max(room - 1, 1), grid.height * 1.15) * 0.48
    # A heart is a circle whose two sides are lifted.
    x = np.abs(grid.x - middle) / radius
    y = (grid.rise - 0.36) * grid.height / radius * 1.45 - 0.8 * x**0.65
    out = np.hypot(x, y)
    return (out / 2).clip(0, 1), 0.02 + 0.98 * ease((1 - out) * radius * 1.5 + 0.6)


def heartbeat(grid: Grid) -> Animation:
    """Beat twice and rest, each beat spreading from the middle; on a panel, a heart."""
    rest = grid.by_intensity(0.4, 0.04, 0)

    def beats(turn: Floats) -> Floats:
        first = ease(turn / 0.06) * (1 - turn / 0.4).clip(0, 1) ** 2
        second = ease((turn - 0.27) / 0.06) * (1 - (turn - 0.27) / 0.6).clip(0, 1) ** 2
        level: Floats = np.maximum(first * 1.35, second * 0.7).clip(0, 1)
        return level

    distance = np.abs(grid.position * 2 - 1)
    outline: float | Floats = 1
    if grid.is_panel:
        distance, outline = _hearts(grid)
    pulse = Loop.of(beats).along(distance * -0.1)
    strength = (1 - rest) * (1 - grid.by_intensity(0.95, 0.7, 0) * ease(distance))
    colors = grid.palette.blend(distance) * outline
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
