"""Water that swells, spreads and falls."""

import math

import numpy as np

from ..color import Floats
from .kit import Animation, Grid
from .tables import Loop, bump, curve, ease, streak

_CALMING = curve(lambda age: ease((1 - age) * 2) * 0.98)
_SWELLING = Loop.of(lambda turn: ease((turn + 0.7) % 1) ** 3 * 0.8 + 0.02)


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
        drops = drop(turn) * under_tap if grid.is_panel else drop(turn)
        light: Floats = colors * np.maximum(level, drops)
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
