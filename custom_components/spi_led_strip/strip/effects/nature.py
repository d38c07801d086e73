"""Fire, water and sky."""

import math

import numpy as np

from ..color import Floats
from .kit import Animation, Grid
from .palette import LEVELS
from .tables import Loop, bump, curve, ease, streak

_CALMING = curve(lambda age: ease((1 - age) * 2) * 0.98)
_SWELLING = Loop.of(lambda turn: ease((turn + 0.7) % 1) ** 3 * 0.8 + 0.02)


def candle(grid: Grid) -> Animation:
    """Burn like a row of flames, each of which now and then catches a draught."""
    count = math.ceil(grid.width / 22)
    edges = np.append(0, (0.4 + grid.luck(count)).cumsum())
    places = np.interp(grid.position * edges[-1], edges, np.arange(count + 1))
    flame, across = np.divmod(places.astype(np.float32), 1)
    # Each flame has noise of its own, and so nothing travels along the light.
    own = grid.scatter(flame.astype(np.intp))
    sway, flutter, lean, draught = (grid.noise(own * n) for n in (1, 2, 3, 5))
    pool = np.sin(across * np.pi) * 0.75
    side, unrest = np.cos(across * np.pi) * 0.5, grid.by_intensity(0.3, 1.1, 2.2)
    colors, heat = grid.confetti(count)[:, flame.astype(np.intp)], LEVELS.heat
    if grid.palette.glows:
        colors, heat = LEVELS.stops, grid.palette.heat

    def at(seconds: float) -> Floats:
        gust = draught(seconds * 0.5)
        dip = flutter(seconds * 3.4) + side * (lean(seconds * 1.7) * 2 - 1)
        dip *= gust * gust * unrest + unrest * 0.17
        return colors * heat(0.27 + pool * (1.15 - 0.4 * sway(seconds * 1.1) - dip))

    return at


def fire(grid: Grid) -> Animation:
    """Send flames up from the start."""
    climb = grid.position * grid.scaled(1 / 8, 0, 4) * grid.growth
    tongues, sparks = grid.noise(climb), grid.noise(climb * 2.3)
    fuel = 0.42 - grid.by_intensity(1.6, 0.72, 0.2) * grid.position
    colors = grid.palette.heat

    def at(seconds: float) -> Floats:
        heat = 0.5 * tongues(seconds * -2.6) + 0.25 * sparks(seconds * -4.5)
        return colors(heat + fuel)

    return at


def aurora(grid: Grid) -> Animation:
    """Drift curtains with coloured edges through each other."""
    place = grid.x / (grid.scaled(0.25, 5, 45) * grid.by_intensity(3, 1, 0.3))
    curtain, rays, hue = (grid.noise(x) for x in (place, place * 2.7, place / 1.3))
    colors = grid.palette.ramp

    def at(seconds: float) -> Floats:
        glow = curtain(seconds * 0.3) * 0.5 + rays(seconds * -0.55) * 0.38 + 0.12
        tint = hue(seconds * -0.3)
        light: Floats = colors(tint * (0.3 + 0.8 * tint)) * (
            glow * glow * np.sqrt(glow)
        )
        return light

    return at


def ocean(grid: Grid) -> Animation:
    """Roll swells past each other, with foam where they meet."""
    place = grid.x / grid.scaled(0.18, 4, 30)
    swell, backwash = grid.noise(place), grid.noise(place * 1.9)
    calm, colors = grid.by_intensity(3, 1.7, 1.05), grid.palette.heat
    return lambda seconds: colors(
        (swell(seconds * -0.6) + 0.3) * (backwash(seconds * 0.7) + 0.5) / calm
    )


def ripple(grid: Grid) -> Animation:
    """Spread rings over a still pond, from wherever a drop lands."""
    drops, rings = grid.events(), min(grid.by_intensity(1, 3, 6), 1 + grid.width / 4)
    wake = min(0.16 * rings, 0.7) / math.sqrt(grid.growth)
    waves = curve(
        lambda x: np.sin(x / wake * rings * np.pi) ** 2 * ease((1 - x / wake) * 1.3)
    )
    water = grid.spread() * 0.02

    def at(seconds: float) -> Floats:
        age, luck, color = drops(seconds / 3.6 / grid.growth)
        behind = age * 1.1 - np.abs(grid.position - (luck * 0.6 + 0.2))
        light: Floats = color * _CALMING(np.array(age)) * waves(behind) + water
        return light

    return at


def drip(grid: Grid) -> Animation:
    """Swell a drop at the end, let it fall, and splash it at the start."""
    height, falling = grid.position, 1.1 * grid.growth
    period = grid.by_intensity(6.9, 2.5, 0.8) + falling
    fall = falling / period
    # Each drop lets go at three tenths of the turn, and gathers speed.
    passes = 0.3 + fall * np.sqrt(1 - height)
    drop = streak(0.02 / period, max(0.12, 1.5 / grid.width) / period).along(-passes)
    swelling = _SWELLING.along(np.zeros(1))
    splash = streak(0.03 / period, 0.9 / period).along(
        -0.3 - fall - height * 1.5 / period
    )
    top = bump((1 - height) * min(25 * grid.growth, grid.width / 1.5))
    ground, colors = (
        bump(height * min(6 * grid.growth, grid.width)) * 0.7,
        grid.spread(),
    )

    def at(seconds: float) -> Floats:
        turn = seconds / period
        level = np.maximum(swelling(turn) * top, splash(turn) * ground)
        light: Floats = colors * np.maximum(level, drop(turn))
        return light

    return at


def snow(grid: Grid) -> Animation:
    """Let flakes near and far sway down towards the start."""
    sky, count = 256, round(grid.by_intensity(4, 12, 40))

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

        return Loop.of(shape).along(grid.x, sky)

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


def lightning(grid: Grid) -> Animation:
    """Strike behind dark clouds: a flash, and a longer one that dies away."""
    place = grid.x / grid.scaled(0.35, 4, 90)
    clouds, reach = grid.noise(place * 2), grid.noise(place)
    forks = grid.noise(place * 7)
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
        bolt = reach(strike * 4.1) * 0.85 + forks(strike * 4.1) * 0.25
        return sky + lit(bolt * level)

    return at
