"""The effects.

An effect is set up once for a row of LEDs and returns a function of time alone. That
gives red, green and blue rows of light or, if the effect uses the light's colour, one
row of levels. Values run from 0 to 1, and one column stands for all LEDs.
"""

from collections.abc import Callable
import math
from typing import NamedTuple

import numpy as np

from ..color import Floats, luminance
from .kit import Loop, Row, ease, palette

type Animation = Callable[[float], Floats]


class Effect(NamedTuple):
    """An entry in a light's list of effects."""

    set_up: Callable[[Row], Animation]
    uses_color: bool


EFFECTS: dict[str, Effect] = {}


def _effect[F: Callable[[Row], Animation]](*, uses_color: bool) -> Callable[[F], F]:
    def register(set_up: F) -> F:
        EFFECTS[set_up.__name__] = Effect(set_up, uses_color)
        return set_up

    return register


def _hue_wheel(turn: Floats) -> Floats:
    distance = np.abs((turn - np.array([[0], [1 / 3], [2 / 3]]) + 0.5) % 1 - 0.5)
    waves = np.cos(np.minimum(distance * 3, 1) * np.pi / 2).round(9) ** 2
    light: Floats = waves / waves.max(axis=0)
    return light


def _streak(front: float, tail: float) -> Loop:
    """Return a head with a soft front and a fading tail, both in shares of a turn."""
    return Loop.of(
        lambda turn: ease(turn / front) * (1 - (turn - front) / tail).clip(0, 1) ** 2.5
    )


_HUES = Loop.of(_hue_wheel)
_CANDLE = palette("7a2600", "c25208", "ee7d18", "ff9d30")
_FIRE = palette("280000", "8c0c00", "e03800", "ff7c00", "ffb818", "ffe490")
_AURORA = palette("00ff50", "10ff70", "00e0b0", "2070ff", "9030ff", "ff40b0")
_OCEAN = palette("000c38", "002888", "0058c8", "00a0d8", "20e0d8", "e0ffff")
_PLASMA = palette("1000a0", "7800e0", "ff0090", "ff4020", "ffb000", "fff060")


@_effect(uses_color=False)
def rainbow(row: Row) -> Animation:
    """Slide every hue along the light."""
    hues = _HUES.along(row.position)
    return lambda seconds: hues(-seconds / 8)


@_effect(uses_color=False)
def color_loop(row: Row) -> Animation:
    """Take the whole light round the hues."""
    hue = _HUES.along(np.zeros(1))
    return lambda seconds: hue(seconds / 18)


@_effect(uses_color=True)
def breathe(row: Row) -> Animation:
    """Swell and sink, resting longer at the bottom."""

    def at(seconds: float) -> Floats:
        breath = (0.5 + 0.5 * math.cos(seconds * math.tau / 5)) ** 1.3
        return np.array([luminance(35 + 220 * breath)], np.float32)

    return at


@_effect(uses_color=False)
def candle(row: Row) -> Animation:
    """Glow like a row of flames that now and then catch a draught."""
    sway, flutter = row.noise(row.index / 9), row.noise(row.index / 5)
    draught = row.noise(row.index / 40)

    def at(seconds: float) -> Floats:
        gust = draught(seconds * 0.6)
        dip = flutter(seconds * -5) * (gust * gust + 0.15)
        return _CANDLE(1 - 0.3 * sway(seconds * 1.3) - 0.6 * dip)

    return at


@_effect(uses_color=False)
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


@_effect(uses_color=True)
def twinkle(row: Row) -> Animation:
    """Let single LEDs flare and fade over a faint glow."""
    stars = row.noise(row.scatter())

    def at(seconds: float) -> Floats:
        flare = stars(seconds * 1.5)
        flare *= flare
        flare *= flare
        return flare * flare * 0.99 + 0.01

    return at


@_effect(uses_color=True)
def comet(row: Row) -> Animation:
    """Fly a bright head with a glittering tail; a long light carries several."""
    tail = row.scaled(0.6, 4, 70)
    spacing = min(row.length, 160) + tail / 2 + 2
    streak = _streak(1.2 / spacing, tail / spacing).along(-row.index / spacing)
    glitter = row.noise(row.scatter())
    period = 2 + spacing / 80

    def at(seconds: float) -> Floats:
        level = streak(seconds / period)
        return level * (1 - (1 - level) * glitter(seconds * 4) * 0.8)

    return at


@_effect(uses_color=True)
def scan(row: Row) -> Animation:
    """Sweep an eye from end to end, slowing at each turn."""
    reached = np.arccos(1 - 2 * row.position) / math.tau
    streak = _streak(max(0.012, 0.1 / row.length), 0.24)
    outward, homeward = streak.along(-reached), streak.along(reached)
    period = 3 + math.log10(row.length)
    return lambda seconds: np.maximum(
        outward(seconds / period), homeward(seconds / period)
    )


@_effect(uses_color=True)
def chase(row: Row) -> Animation:
    """March evenly spaced dashes along, like a theatre sign."""
    spacing = round(row.scaled(0.1, 4, 24))
    # Each edge is one LED wide, so the light as a whole does not pulse.
    half = (round(spacing * 0.4) + 1) / 2
    dash = Loop.of(lambda turn: (half - np.abs(turn * spacing - half)).clip(0, 1))
    dashes = dash.along(-row.index / spacing)
    return lambda seconds: dashes(seconds * 1.25)


@_effect(uses_color=True)
def color_wipe(row: Row) -> Animation:
    """Fill the light from its start, then empty it the same way."""
    edge = max(0.02, 0.2 / row.length)
    fill = Loop.of(lambda turn: (ease(turn / edge) * ease((0.62 - turn) / edge)) ** 2)
    wipe = fill.along(row.index / row.length * -0.38)
    period = 4 + math.log10(row.length)
    return lambda seconds: wipe(seconds / period)


def _firework_show() -> Loop:
    """Return the centre, radius, age and light of one shell after another."""
    shot, age = np.divmod(np.arange(_SHOTS * 256) / 256, 1)
    luck = np.random.default_rng(0).random((3, _SHOTS))[:, shot.astype(np.intp)]
    radius = (0.25 + 0.15 * luck[0]) * (1 - (1 - age) ** 3)
    white = np.exp(-age * 14)
    glow = ease(age / 0.04) * (1 - age) ** 1.5
    light = (_hue_wheel(luck[1]) * (1 - white) + white) * glow
    return Loop(np.vstack((0.3 + 0.4 * luck[2], radius, age, light)))


_SHOTS = 64
_SHOW = _firework_show()


@_effect(uses_color=False)
def fireworks(row: Row) -> Animation:
    """Burst shells of colour that flash, spread and crackle out."""
    skies = math.ceil(row.length / 45)
    sky, across = np.divmod(row.position * skies, 1)
    blur = max(0.09, 0.9 * skies / row.length)
    # Each stretch of LEDs joins the show elsewhere.
    shells = _SHOW.along(row.random.random(skies)[sky.astype(np.intp)])
    crackle = row.noise(row.scatter())

    def at(seconds: float) -> Floats:
        shell = shells(seconds / _SHOTS / 1.7)
        inside = (shell[1] - np.abs(across - shell[0])) / blur
        ring = np.maximum(np.minimum(inside + 1, 1 - inside * 0.3), 0)
        burst: Floats = shell[3:] * (
            ring * ring * (1 - shell[2] * crackle(seconds * 5))
        )
        return burst

    return at


@_effect(uses_color=False)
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


@_effect(uses_color=False)
def ocean(row: Row) -> Animation:
    """Roll blue swells past each other, with foam where they meet."""
    place = row.index / row.scaled(0.18, 4, 30)
    swell, backwash = row.noise(place), row.noise(place * 1.9)

    def at(seconds: float) -> Floats:
        return _OCEAN(
            (swell(seconds * -0.6) + 0.3) * (backwash(seconds * 0.7) + 0.5) / 1.7
        )

    return at


@_effect(uses_color=False)
def plasma(row: Row) -> Animation:
    """Melt violet, pink and gold into each other."""
    place = row.index / row.scaled(0.3, 5, 60)
    one, other = row.noise(place), row.noise(place * 1.4)

    def at(seconds: float) -> Floats:
        return _PLASMA((one(seconds * 0.4) + other(seconds * -0.45)) * 0.62 - 0.14)

    return at
