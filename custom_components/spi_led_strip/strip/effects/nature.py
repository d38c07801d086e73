"""Fire, water and sky."""

import math

import numpy as np

from ..color import Floats
from .kit import Animation, Grid
from .palette import LEVELS
from .tables import Loop, bump, curve, ease, streak

_CALMING = curve(lambda age: ease((1 - age) * 2) * 0.98)
_CURTAIN = curve(lambda up: ease(up * 5) * (1 - 0.75 * ease(up * 1.3 - 0.3)))
_SWELLING = Loop.of(lambda turn: ease((turn + 0.7) % 1) ** 3 * 0.8 + 0.02)


def candle(grid: Grid) -> Animation:
    """Burn like a row of flames, each of which now and then catches a draught."""
    count = math.ceil(grid.width / (grid.height * 1.2 if grid.is_panel else 22))
    edges = np.append(0, ((3 if grid.is_panel else 0.4) + grid.luck(count)).cumsum())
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
    if grid.is_panel:
        # Seen from the side, a flame is round below, and leans and narrows to its tip.
        breadth = 0.45 * np.sqrt(grid.rise) * (1.12 - grid.rise) + 0.06
        pool = 0.95 * np.exp(
            -(((across - 0.5) / breadth) ** 2) - (grid.rise - 0.3) ** 2 * 2.2
        )
        side, glow = side * grid.rise * 7, heat
        heat = curve(lambda x: glow(x) * (0.04 + 0.96 * ease((x - 0.36) * 2.2) ** 2))

    def at(seconds: float) -> Floats:
        gust = draught(seconds * 0.5)
        dip = flutter(seconds * 3.4) + side * (lean(seconds * 1.7) * 2 - 1)
        dip *= gust * gust * unrest + unrest * 0.17
        return colors * heat(0.27 + pool * (1.15 - 0.4 * sway(seconds * 1.1) - dip))

    return at


def fire(grid: Grid) -> Animation:
    """Send flames up from the ground."""
    if grid.is_panel:
        climb = grid.rise * grid.height**0.3
    else:
        climb = grid.rise * grid.scaled(1 / 8, 0, 4) * grid.growth
    across = grid.x / math.sqrt(grid.height) + 0.2 * np.sin(climb * 3 + grid.x / 5)
    tongues, sparks = grid.noise(climb, across), grid.noise(climb * 2.3, across * 2)
    fuel = 0.42 - grid.by_intensity(1.6, 0.72, 0.2) * grid.rise
    if grid.is_panel:
        fuel = fuel * 1.25 - 0.07  # The tips stand out against the dark.
    colors = grid.palette.heat

    def at(seconds: float) -> Floats:
        heat = 0.5 * tongues(seconds * -2.6) + 0.25 * sparks(seconds * -4.5)
        return colors(heat + fuel)

    return at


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


def ocean(grid: Grid) -> Animation:
    """Roll swells past each other, with foam where they meet."""
    size = grid.scaled(0.18, 4, 30)
    swell, backwash = grid.clouds(size, 15), grid.clouds(size, 60, 1.9)
    calm, colors = grid.by_intensity(3, 1.7, 1.05), grid.palette.heat
    return lambda seconds: colors(
        (swell(seconds * -0.6) + 0.3) * (backwash(seconds * 0.7) + 0.5) / calm
    )


def ripple(grid: Grid) -> Animation:
    """Spread rings over a still pond, from wherever a drop lands."""
    drops, rings = grid.events(), min(grid.by_intensity(1, 3, 6), 1 + grid.width / 4)
    wake = min(0.16 * rings, 0.7) / math.sqrt(grid.growth)
    if grid.is_panel:
        # A ring looks round only with a few LEDs between it and the next.
        side = max(grid.width, grid.height)
        wake = min(max(wake, 3 / side), 0.9)
        rings = max(1, min(rings, wake * side / 4))
    waves = curve(
        lambda x: np.sin(x / wake * rings * np.pi) ** 2 * ease((1 - x / wake) * 1.3)
    )
    water = grid.spread() * 0.02
    has_room_for_two = min(grid.width, grid.height) >= 5

    def rings_of(turns: float) -> Floats:
        age, luck, color = drops(turns)
        behind = age * 1.1 - grid.distance(luck * 0.6 + 0.2, luck * 97 % 0.6 + 0.2)
        level = waves(behind)
        if grid.is_panel:
            level *= level
        light: Floats = color * _CALMING(np.array(age)) * level
        return light

    def at(seconds: float) -> Floats:
        turns = seconds / 3.6 / grid.growth
        light = rings_of(turns)
        if has_room_for_two:
            light = np.maximum(light, rings_of(turns + 40.5))
        return light + water

    return at


def drip(grid: Grid) -> Animation:
    """Swell a drop at the top, let it fall, and splash it on the ground."""
    height, falling = grid.rise, 1.1 * grid.growth
    period = grid.by_intensity(6.9, 2.5, 0.8) + falling
    fall = falling / period
    # A panel has a row of taps, each with its own time. A line is under the first.
    columns = grid.size // grid.tall
    spacing = columns / max(1, round(columns / 6))
    tap = (grid.column / spacing).astype(np.intp)
    aside = np.abs(grid.column - ((tap + 0.5) * spacing).astype(np.intp))
    aside, late = aside.astype(np.float32), (tap * tap * 0.382 % 1).astype(np.float32)
    # Each drop lets go at three tenths of the turn, and gathers speed.
    passes = 0.3 + fall * np.sqrt(1 - height) + late
    front, tail = 0.02, max(0.12, 1.5 / grid.tall)  # seconds
    if grid.is_panel:  # Over a few rows, a sharp drop would flicker as it steps.
        front, tail = 0.8 / grid.tall, min(tail * 2, 1)
    drop = streak(front / period, tail / period).along(-passes)
    swelling = _SWELLING.along(-late)
    splash = streak(0.03 / period, 0.9 / period).along(
        -0.3 - fall - (height * 1.5 + aside * 0.09) / period - late
    )
    top = bump((1 - height) * min(25 * grid.growth, grid.tall / 1.5) + aside * 0.45)
    ground = bump(height * min(6 * grid.growth, grid.tall)) * 0.7
    if grid.is_panel:
        # The splash is a crown, which rises as it spreads.
        ground = bump(grid.altitude - aside * 0.6) * bump(aside / 4)
    colors, under_tap = grid.spread(), aside == 0

    def at(seconds: float) -> Floats:
        turn = seconds / period
        level = np.maximum(swelling(turn) * top, splash(turn) * ground)
        np.maximum(level, drop(turn), out=level, where=under_tap)
        light: Floats = colors * level
        return light

    return at


def rain(grid: Grid) -> Animation:
    """Let streaks of rain fall, bright ones near and faint ones far."""
    shower = 40  # seconds, before it comes round again
    # Every column of a panel has its drops, so each needs fewer than a line.
    crowd = 0.3 if grid.is_panel else min(1, 0.4 + grid.tall / 20)
    rate = grid.by_intensity(0.4, 1, 1.7) * crowd
    count, pace = round(shower * rate), 4 + 3 * math.sqrt(min(grid.tall, 200))
    lands = (np.arange(count) + grid.luck(count) * 0.6) * (shower / count)
    colors = grid.confetti(count)

    def streaks(turn: Floats) -> Floats:
        drop = lands.searchsorted(turn * shower) - 1
        behind = (turn * shower - lands[drop]) % shower * pace  # LEDs
        tail = (1 - behind / (pace * 0.25 + 2.5)).clip(0, 1)
        light: Floats = colors[:, drop] * (ease(behind) * tail**3 * 1.5).clip(0, 1)
        return light

    sky = Loop.of(streaks)
    starts, paces = grid.luck(2, grid.size // grid.tall)[:, grid.column]
    place = grid.altitude / (pace * (0.8 + 0.4 * paces)) + starts * shower
    near, far = sky.along(place, shower), sky.along(place * 1.3 + 7, shower)
    return lambda seconds: np.maximum(near(seconds), far(seconds * 0.7) * 0.07)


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


def lightning(grid: Grid) -> Animation:
    """Strike behind dark clouds: a flash, and a longer one that dies away."""
    size = grid.scaled(0.35, 4, 90)
    clouds, reach = grid.clouds(size, 0, 2), grid.clouds(size, 0)
    forks = grid.noise(
        grid.y / grid.height**0.4 if grid.is_panel else grid.x / size * 7
    )
    dark = curve(lambda cloud: grid.palette.blend(cloud * 0.3) * (0.01 + 0.05 * cloud))
    lit = curve(lambda x: grid.palette.blend(x) * x * x * 0.94)
    period = grid.by_intensity(9, 4, 1.6)
    delays, strengths = grid.luck(2, 61).tolist()
    slant = (grid.rise - 0.5) * min(grid.width, grid.height)

    def at(seconds: float) -> Floats:
        sky = dark(clouds(seconds * 0.2))
        turn, since = divmod(seconds, period)
        strike = int(turn) % 61
        since -= delays[strike] * (period - 1.4)
        if not 0 < since < 1.2:
            return sky
        level = 0.8 * math.exp(-since * 9) if since < 0.2 else (1.2 - since) ** 3
        level *= 1.3 + 0.9 * strengths[strike]
        glow, jags = reach(strike * 4.1), forks(strike * 4.1)
        if (
            grid.is_panel
        ):  # which shows the bolt itself, under the clouds that it lights
            foot = (0.2 + 0.6 * delays[strike - 1]) * grid.width
            path = (
                foot
                + (jags - 0.5) * grid.height**0.45 * 1.4
                + slant * (delays[strike - 2] - 0.5)
            )
            bolt = np.maximum(
                glow * grid.rise * 0.35, 1.2 - np.abs(grid.x - path) * 0.7
            )
        else:
            bolt = glow * 0.85 + jags * 0.25
        return sky + lit(bolt * level)

    return at
