"""Single LEDs and small bursts."""

import math

import numpy as np

from ..color import Floats
from .effect import Animation, effect
from .kit import Loop, Row, ease, hue_wheel


def _firework_show() -> Loop:
    """Return the centre, radius, age and light of one shell after another."""
    shot, age = np.divmod(np.arange(_SHOTS * 256) / 256, 1)
    luck = np.random.default_rng(0).random((3, _SHOTS))[:, shot.astype(np.intp)]
    radius = (0.25 + 0.15 * luck[0]) * (1 - (1 - age) ** 3)
    white = np.exp(-age * 14)
    glow = ease(age / 0.04) * (1 - age) ** 1.5
    light = (hue_wheel(luck[1]) * (1 - white) + white) * glow
    return Loop(np.vstack((0.3 + 0.4 * luck[2], radius, age, light)))


_SHOTS = 64
_SHOW = _firework_show()


@effect(uses_color=True)
def twinkle(row: Row) -> Animation:
    """Let single LEDs flare and fade over a faint glow."""
    stars = row.noise(row.scatter())

    def at(seconds: float) -> Floats:
        flare = stars(seconds * 1.5)
        flare *= flare
        flare *= flare
        return flare * flare * 0.99 + 0.01

    return at


@effect(uses_color=False)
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
