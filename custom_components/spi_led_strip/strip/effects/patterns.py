"""Patterns that show all of a palette at once."""

import math

import numpy as np

from ..color import Floats
from .kit import Animation, Grid
from .tables import Loop, bump, ease

_CRESTS = Loop.of(lambda turn: (0.3 + 0.7 * bump(turn * 2 - 1)) ** 2)
_ARMS = Loop.of(lambda turn: 0.015 + 0.985 * ease(bump(turn * 2 - 1) * 1.15) ** 2)
_CHANGES = 32  # of a block's colour, before they come round again


def still(grid: Grid) -> Animation:
    """Lay the palette from end to end; a higher intensity, there and back again."""
    laid = grid.x / max(grid.width - 1, 1) * grid.by_intensity(0.4, 1, 6)
    light = grid.palette.blend(1 - np.abs(laid % 2 - 1))
    return lambda _: light


def waves(grid: Grid) -> Animation:
    """Wash the colours along in surges, under crests that overtake them."""
    length = grid.scaled(0.4, 10, 70) * grid.by_intensity(2.5, 1, 0.45)
    bend = np.sin(grid.y / length * 4.5 + grid.x / length * 1.5) * 0.16
    place = grid.along(20) / length + bend
    colors, crests = grid.palette.loop.along(place / 3), _CRESTS.along(place)
    return lambda seconds: (
        colors(seconds / -13 - 0.05 * math.sin(seconds * 1.1))
        * crests(seconds / -2.6 - 0.2 * math.sin(seconds * 1.1))
    )


def flow(grid: Grid) -> Animation:
    """Run the colours through zones, each against its neighbours."""
    zones = grid.by_intensity(2, 4, 10) * grid.growth
    if grid.is_panel:
        # The zones lie one above the other, as arrows that point the way they run.
        zones = max(1, round(zones * min(1, (grid.height / 64) ** 0.4)))
        zone, within = np.divmod(grid.rise * zones, 1)
        tip = np.abs(within - 0.5) * grid.height / zones
        place = (np.where(zone % 2, -grid.x, grid.x) + tip) / grid.scaled(1, 24, 100)
    else:
        zone, within = np.divmod(grid.position * min(round(zones), grid.width / 2), 1)
        place = np.where(zone % 2, 1 - within, within) * 0.6
    colors, crests = grid.palette.loop.along(place), _CRESTS.along(place * 2)
    return lambda seconds: colors(seconds / -7) * np.sqrt(crests(seconds / -2.3))


def mosaic(grid: Grid) -> Animation:
    """Lay blocks of the colours, which change one after another."""
    usual = grid.scaled(1 / 8, 4, 8 if grid.is_panel else 16)
    side = round(grid.by_intensity(usual * 2, usual, usual / 2))
    # Each colour of a block differs from the one before.
    steps = grid.random.integers(1, max(2, len(grid.palette.colors)), _CHANGES)
    colors = grid.palette.pick(steps.cumsum())

    def changing(turn: Floats) -> Floats:
        change, age = np.divmod(turn * _CHANGES, 1)
        level = ease(np.minimum(age, 1 - age) * 14) ** 2
        light: Floats = colors[:, change.astype(np.intp)] * level
        return light

    block = grid.blocks(side)
    starts = grid.random.integers(0, _CHANGES, grid.size)[block] + block * 0.382 % 1
    blocks = Loop.of(changing).along(starts + 0.1, _CHANGES)
    # A dim joint parts neighbours of one colour, unless the blocks are tiny.
    joints = (np.maximum(grid.x % side, grid.y % side) == side - 1) & (side > 2)
    face = np.where(joints, 0.08, 1).astype(np.float32)
    return lambda seconds: blocks(seconds / 7) * face


def swirl(grid: Grid) -> Animation:
    """Turn a spiral of the colours; a line cuts through it, beside its middle."""
    across = grid.x - (grid.width - 1) / 2
    down = grid.y - (grid.height - 1) / 2 if grid.is_panel else grid.width / 12
    angle = np.arctan2(down, across) / math.tau
    # The arms are far enough apart for a small panel to tell them from each other.
    pitch = 2.3 * math.sqrt(max(grid.width, grid.height, 12))
    radius = np.hypot(across, down)
    twist = radius / pitch * grid.by_intensity(0.3, 1.3, 2.6)
    colors = grid.palette.loop.along(angle + twist / 4)
    arms, eye = _ARMS.along(angle * 2 + twist), bump(radius / 2)
    return lambda seconds: colors(seconds / -9) * np.maximum(arms(seconds / -1.8), eye)
