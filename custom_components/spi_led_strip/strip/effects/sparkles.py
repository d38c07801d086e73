"""Single LEDs, and small bursts."""

from collections.abc import Callable
from functools import lru_cache
import math

import numpy as np
from numpy.random import default_rng

from ..color import Floats
from .dots import Dots, spots
from .kit import Animation, Grid
from .palette import Palette
from .tables import Loop, bump, curve, ease, streak

_SHOTS = 64
_MOST_SHELLS = 3  # in the air at once; a longer row makes them larger

_FILAMENT = Loop.of(lambda turn: 0.12 + 0.88 * ease(bump((turn - 0.5) * 2) * 1.7))
_GLOW = Loop.of(lambda turn: bump((turn - 0.5) * 3.2) ** 1.5)


def twinkle(grid: Grid) -> Animation:
    """Let single LEDs flare and fade over a faint glow."""
    stars, rarity = grid.noise(grid.scatter()), grid.by_intensity(30, 8, 2)
    colors = grid.confetti(grid.size)[:, grid.number]
    if grid.is_panel:
        rarity *= 3
    return lambda seconds: colors * (stars(seconds * 1.5) ** rarity * 0.99 + 0.01)


def fairy(grid: Grid) -> Animation:
    """Give each LED a colour of its own, and let it wink out now and then."""
    dark = grid.by_intensity(0.05, 0.2, 0.5)
    wink = Loop.of(lambda turn: 1 - 0.99 * ease(bump((turn - 0.5) / dark) * 1.5))
    slow, quick = (wink.along(grid.luck_by_led()) for _ in range(2))
    colors = grid.confetti(grid.size)[:, grid.number]
    if grid.is_panel:  # Every LED would look like static, so take an even scatter.
        colors *= (grid.x * 0.7549 + grid.y * 0.5698) % 1 < 0.2
    return lambda seconds: colors * (slow(seconds / 7.3) * quick(seconds / 4.1))


def bulbs(grid: Grid) -> Animation:
    """Light spaced bulbs, whose two circuits glow and cool in turn."""
    spacing = round(grid.by_intensity(8, 4, 2))
    row, column = np.divmod(grid.number, grid.width)
    # A panel has several strings, each half a space along from the one above.
    string, below = np.divmod(row - (grid.height - 1) % spacing // 2, spacing)
    bulb, offset = np.divmod(column + string * (spacing + spacing // 2), spacing)
    colors = grid.palette.pick(bulb) * ((offset == 0) & (below == 0))
    glow = _FILAMENT.along(bulb % 2 / 2 + 0.5 + grid.luck_by_led() * 0.06)
    return lambda seconds: colors * glow(seconds / 6)


def glitter(grid: Grid) -> Animation:
    """Scatter brief white glints over drifting colours."""
    ground = grid.palette.loop.along(grid.along(-30) / grid.scaled(1, 12, 150))
    # Each LED glints where two unrelated rhythms meet.
    flash = streak(0.012, 0.2).along(grid.luck_by_led())
    chance, odds = grid.noise(grid.scatter()), grid.by_intensity(0.93, 0.72, 0.1)
    allowed = curve(lambda luck: ease((luck - odds) * 20))
    white = grid.palette.white
    if grid.is_panel and grid.size < 25:  # Each glint is a flash of the whole light.
        white = white * (grid.number % math.ceil(grid.size / 2) == 0)

    def at(seconds: float) -> Floats:
        glint = flash(seconds / 1.3) * allowed(chance(seconds * 0.77))
        light: Floats = ground(seconds / -30) * (0.2 - 0.2 * glint)
        light += white * glint
        return light

    return at


def fireflies(grid: Grid) -> Animation:
    """Let small lights wander, glow up and go out."""
    # A long line has more of them, and each keeps to its own part of it.
    crowd = grid.growth**1.5
    swarm = grid.by_intensity(3, 8, 16) * crowd * grid.height**0.15
    dots = Dots(grid, swarm, 0.8 if grid.is_panel else grid.scaled(0.015, 1.2, 2.5))
    home = ((dots.number + 0.5) / dots.count * (crowd - 0.2) - 0.12) / crowd
    roam, dart = (grid.noise(grid.luck(dots.count) * 256) for _ in range(2))
    glow, colors = _GLOW.along(grid.luck(dots.count)), grid.confetti(dots.count)
    mood, far, near = grid.noise(grid.luck(dots.count) * 256), 0.4 / crowd, 0.04 / crowd
    soar = grid.noise(grid.luck(dots.count) * 256)

    def at(seconds: float) -> Floats:
        positions = home + roam(seconds * 0.13) * far + dart(seconds * 0.9) * near
        levels = glow(seconds / 2.9) * (0.35 + 0.65 * mood(seconds * 0.4))
        lanes = soar(seconds * 0.2) if grid.is_panel else None
        return dots.draw(positions, colors * levels, lanes)

    return at


@lru_cache(maxsize=8)
def _show(palette: Palette) -> Loop:
    """Return the centre, radius, age and light of one shell after another."""
    shot, age = np.divmod(np.arange(_SHOTS * 256) / 256, 1)
    luck = default_rng(0).random((3, _SHOTS))[:, shot.astype(np.intp)]
    radius = (0.25 + 0.15 * luck[0]) * (1 - (1 - age) ** 3)
    white = np.exp(-age * 14)
    glow = ease(age / 0.04) * (1 - age) ** 1.5
    light = (palette.wheel(luck[1]) * (1 - white) + palette.white * white) * glow
    return Loop(np.vstack((0.4 * luck[2] - 0.2, radius, age, light)))


def _sparks(grid: Grid, count: int, size: float) -> Callable[[Floats, float], Floats]:
    """Return a painter of shells on a panel, as sparks that fly apart and sink."""
    reach = min(grid.width * 1.2, grid.height * 1.7) * size
    rays = round(min(4.5 + reach / 4, 20))
    # Each ray is a spark, and two fainter ones behind it.
    behind = np.repeat([1, 0.84, 0.68], rays)
    angles = np.arange(3 * rays) * math.tau / rays + grid.luck(count, 1) * math.tau
    right, down = np.cos(angles) * behind * reach, np.sin(angles) * behind * reach
    launchers = np.arange(count)[:, None] + 0.5
    crackle = grid.noise(grid.luck(count, 3 * rays) * 256)
    paint, strength = spots(grid, min(1.2 + reach / 90, 2)), behind**6

    def burst(shell: Floats, seconds: float) -> Floats:
        center, radius, age = shell[:3, :, None]
        x = (
            0.15 + (launchers + center * 2.5) / count * 0.7
        ) * grid.width + right * radius
        y = (0.3 + center * 37 % 0.25 + age * age * 0.2) * grid.height + down * radius
        light = shell[3:, :, None] * (
            strength * (1.5 - age * crackle(seconds * 5) * 1.5)
        )
        return paint(x.ravel() - 0.5, y.ravel(), light.reshape(len(light), -1))

    return burst


def fireworks(grid: Grid) -> Animation:
    """Burst shells of colour that flash, spread and crackle out."""
    count = min(math.ceil(grid.width / (12 if grid.is_panel else 45)), _MOST_SHELLS)
    blur, size = max(0.09, 0.9 * count / grid.width), grid.by_intensity(0.35, 1, 1.7)
    # Each launcher joins the show elsewhere. On a long line, it can aim anywhere.
    shells = _show(grid.palette).along(grid.random.random(count))
    aim, period = min(grid.growth**2, 2.5) / blur, 1.7 * math.sqrt(grid.growth)
    if grid.is_panel:
        burst = _sparks(grid, count, size)
        return lambda seconds: burst(shells(seconds / _SHOTS / period), seconds)
    launchers = np.arange(count, dtype=np.float32)[:, None] + 0.5
    across = (grid.position * count - launchers) / blur
    crackle = grid.noise(grid.scatter())

    def at(seconds: float) -> Floats:
        shell = shells(seconds / _SHOTS / period)
        center, radius, age = shell[:3, :, None]
        inside = radius * (size / blur) - np.abs(across - center * aim)
        ring = np.maximum(np.minimum(inside + 1, 1 - inside * 0.3), 0)
        light: Floats = shell[3:].dot(ring * ring * (1 - age * crackle(seconds * 5)))
        return np.minimum(light, 1, out=light)

    return at
