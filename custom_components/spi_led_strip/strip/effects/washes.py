"""Colours that flow over the whole light."""

import math

import numpy as np

from ..color import Floats, luminance
from .effect import Animation, effect
from .kit import HUES, Row, palette

_PLASMA = palette("1000a0", "7800e0", "ff0090", "ff4020", "ffb000", "fff060")


@effect(uses_color=False)
def rainbow(row: Row) -> Animation:
    """Slide every hue along the light."""
    hues = HUES.along(row.position)
    return lambda seconds: hues(-seconds / 8)


@effect(uses_color=False)
def color_loop(row: Row) -> Animation:
    """Take the whole light round the hues."""
    hue = HUES.along(np.zeros(1))
    return lambda seconds: hue(seconds / 18)


@effect(uses_color=True)
def breathe(row: Row) -> Animation:
    """Swell and sink, resting longer at the bottom."""

    def at(seconds: float) -> Floats:
        breath = (0.5 + 0.5 * math.cos(seconds * math.tau / 5)) ** 1.3
        return np.array([luminance(35 + 220 * breath)], np.float32)

    return at


@effect(uses_color=False)
def plasma(row: Row) -> Animation:
    """Melt violet, pink and gold into each other."""
    place = row.index / row.scaled(0.3, 5, 60)
    one, other = row.noise(place), row.noise(place * 1.4)

    def at(seconds: float) -> Floats:
        return _PLASMA((one(seconds * 0.4) + other(seconds * -0.45)) * 0.62 - 0.14)

    return at
