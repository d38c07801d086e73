"""What a night sky shows."""

import math

import numpy as np

from ..color import Floats
from .kit import Animation, Grid
from .tables import Loop, curve, ease

_CURTAIN = curve(lambda up: ease(up * 5) * (1 - 0.75 * ease(up * 1.3 - 0.3)))


def aurora(grid: Grid) -> Animation:
    """Drift curtains with coloured edges through each other."""
    place = grid.x / (grid.scaled(0.25, 5, 45) * grid.by_intensity(3, 1, 0.3))
    curtain, rays, hue = (grid.noise(x) for x in (place, place * 2.7, place / 1.3))
    colors, hem = grid.palette.ramp, grid.noise(place * 0.9)

    def at(seconds: float) -> Floats:
        glow = curtain(seconds * 0.3) * 0.5 + rays(seconds * -0.55) * 0.38 + 0.12
        tint = hue(seconds * -0.3)
        if grid.is_panel:
            above = grid.rise - 0.45 * hem(seconds * 0.22)
            glow = (glow * 0.8 + 0.2) * _CURTAIN(above + 0.1)
            tint = above * 0.95 + tint * 0.35
        light: Floats = colors(tint * (0.3 + 0.8 * tint)) * (
            glow * glow * np.sqrt(glow)
        )
        return light

    return at


def _swaying(grid: Grid, falling: Animation, reach: float) -> Animation:
    """Blow what falls down a panel to and fro, by up to some columns."""
    columns = np.arange(grid.width + 1)

    def at(fallen: float) -> Floats:
        whole, part = divmod(reach * math.sin(fallen * 0.3), 1)
        part = min(max(part * 3 - 1, 0), 1)  # It lingers on a column, to stay crisp.
        rows = falling(fallen).reshape(grid.height, -1)
        rows = rows.take(columns + int(whole), axis=1, mode="wrap")
        return (rows[:, :-1] * (1 - part) + rows[:, 1:] * part).ravel()

    return at


def snow(grid: Grid) -> Animation:
    """Let flakes near and far sway down to the ground."""
    # Every column of a panel has its flakes, so each needs fewer than a line.
    sky, count = 256, round(grid.by_intensity(4, 12, 40) / (3 if grid.is_panel else 1))

    def flakes(radius: float, level: float) -> Animation:
        places = (np.arange(count) + grid.luck(count) * 0.7) / count
        # With a neighbour from each side, as the sky repeats.
        places = np.concatenate((places[-1:] - 1, places, places[:1] + 1))
        borders = np.concatenate(([-1], (places[:-1] + places[1:]) / 2, [2]))

        def shape(turn: Floats) -> Floats:
            starts = turn.searchsorted(borders)
            to_nearest = np.abs(turn - places.repeat(starts[1:] - starts[:-1]))
            flake: Floats = level - to_nearest * (level * sky / radius)
            return flake.clip(0, 1)

        if not grid.is_panel:
            return Loop.of(shape).along(grid.altitude, sky)
        starts = grid.luck(grid.width)[grid.column] * sky
        falling = Loop.of(lambda turn: shape(turn) ** 3 / level**2)
        return _swaying(grid, falling.along(grid.altitude + starts, sky), radius)

    near, middle, far = flakes(1.5, 0.98), flakes(1, 0.25), flakes(1, 0.05)
    colors = grid.palette.ramp(0.4 + 0.6 * grid.noise(grid.x / 30)(0))
    dusk = grid.palette.pick([0]) * 0.012

    def at(seconds: float) -> Floats:
        level = np.maximum(
            near(seconds * 4.5 + 2.2 * math.sin(seconds * 1.3)),
            middle(seconds * 2.6 + 1.6 * math.sin(seconds * 1.1 + 2)),
        )
        level = np.maximum(level, far(seconds * 1.3 + math.sin(seconds * 0.9 + 4)))
        light: Floats = colors * level + dusk
        return light

    return at


def _sheet(grid: Grid, size: float) -> Animation:
    """Return how far each strike lights a line."""
    reach, forks = grid.clouds(size, 0), grid.clouds(size, 0, 7)
    return lambda strike: reach(strike) * 0.85 + forks(strike) * 0.25


def _bolt(grid: Grid, size: float) -> Animation:
    """Return each strike's jagged path down a panel, under the clouds it lights."""
    clouds, jags = grid.clouds(size, 0), grid.noise(grid.y / grid.height**0.4)
    foot, lean = grid.noise(np.zeros(1)), grid.noise(np.zeros(1))
    slant = (grid.rise - 0.5) * min(grid.width, grid.height)

    def at(strike: float) -> Floats:
        path = (0.1 + 0.8 * foot(strike)) * grid.width + slant * (lean(strike) - 0.5)
        path += (jags(strike) - 0.5) * grid.height**0.45 * 1.4
        bolt = 1.2 - np.abs(grid.x - path) * 0.7
        lit: Floats = np.maximum(clouds(strike) * grid.rise * 0.35, bolt)
        return lit

    return at


def lightning(grid: Grid) -> Animation:
    """Strike behind dark clouds: a flash, and a longer one that dies away."""
    size = grid.scaled(0.35, 4, 90)
    clouds = grid.clouds(size, 0, 2)
    shape = (_bolt if grid.is_panel else _sheet)(grid, size)
    dark = curve(lambda cloud: grid.palette.blend(cloud * 0.3) * (0.01 + 0.05 * cloud))
    lit = curve(lambda x: grid.palette.blend(x) * x * x * 0.94)
    period = grid.by_intensity(9, 4, 1.6)
    delays, strengths = grid.luck(2, 61).tolist()

    def at(seconds: float) -> Floats:
        sky = dark(clouds(seconds * 0.2))
        turn, since = divmod(seconds, period)
        strike = int(turn) % 61
        since -= delays[strike] * (period - 1.4)
        if not 0 < since < 1.2:
            return sky
        level = 0.8 * math.exp(-since * 9) if since < 0.2 else (1.2 - since) ** 3
        level *= 1.3 + 0.9 * strengths[strike]
        return sky + lit(shape(strike * 4.1) * level)

    return at
