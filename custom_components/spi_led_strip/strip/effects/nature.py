"""Fire, water and sky."""

import math

import numpy as np

from ..color import Floats
from .effect import Animation, effect
from .kit import Row, palette

_CANDLE = palette("7a2600", "c25208", "ee7d18", "ff9d30")
_FIRE = palette("280000", "8c0c00", "e03800", "ff7c00", "ffb818", "ffe490")
_AURORA = palette("00ff50", "10ff70", "00e0b0", "2070ff", "9030ff", "ff40b0")
_OCEAN = palette("000c38", "002888", "0058c8", "00a0d8", "20e0d8", "e0ffff")


@effect(uses_color=False)
def candle(row: Row) -> Animation:
    """Glow like a row of flames that now and then catch a draught."""
    sway, flutter = row.noise(row.index / 9), row.noise(row.index / 5)
    draught = row.noise(row.index / 40)

    def at(seconds: float) -> Floats:
        gust = draught(seconds * 0.6)
        dip = flutter(seconds * -5) * (gust * gust + 0.15)
        return _CANDLE(1 - 0.3 * sway(seconds * 1.3) - 0.6 * dip)

    return at


@effect(uses_color=False)
def fire(row: Row) -> Animation:
    """Send flames up from the start; a long light has several fires, back to back."""
    flames = math.ceil(row.length / 70)
    place = row.position * flames
    height = 1 - np.abs(place % 2 - 1)
    climb = height * min(row.length / 8, 4) + np.floor((place + 1) / 2) * 17
    tongues, sparks = row.noise(climb), row.noise(climb * 2.3)
    fuel = 0.42 - 0.72 * height

    def at(seconds: float) -> Floats:
        heat = 0.5 * tongues(seconds * -2.6) + 0.25 * sparks(seconds * -4.5)
        return _FIRE(heat + fuel)

    return at


@effect(uses_color=False)
def aurora(row: Row) -> Animation:
    """Drift green curtains with violet edges through each other."""
    place = row.index / row.scaled(0.25, 5, 45)
    curtain, rays, hue = (
        row.noise(place),
        row.noise(place * 2.7),
        row.noise(place / 1.3),
    )

    def at(seconds: float) -> Floats:
        glow = curtain(seconds * 0.3) * 0.5 + rays(seconds * -0.55) * 0.38 + 0.12
        tint = hue(seconds * -0.3)
        light: Floats = _AURORA(tint * (0.3 + 0.8 * tint)) * (
            glow * glow * np.sqrt(glow)
        )
        return light

    return at


@effect(uses_color=False)
def ocean(row: Row) -> Animation:
    """Roll blue swells past each other, with foam where they meet."""
    place = row.index / row.scaled(0.18, 4, 30)
    swell, backwash = row.noise(place), row.noise(place * 1.9)

    def at(seconds: float) -> Floats:
        return _OCEAN(
            (swell(seconds * -0.6) + 0.3) * (backwash(seconds * 0.7) + 0.5) / 1.7
        )

    return at
