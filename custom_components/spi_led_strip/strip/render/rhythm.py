"""How strongly a signal shows, by the seconds since it began."""

from collections.abc import Callable
import math
from typing import NamedTuple

from ..commands.command import Beat

FLASH_SECONDS = 1
_PULSE_SECONDS = 2
_BLINK_SECONDS = 0.5  # lit, and then as long dark


class Rhythm(NamedTuple):
    """A strength from 0 to 1, and the seconds for which that stays the same."""

    strength: Callable[[float], float]
    holds: Callable[[float], float] = lambda _: 0


STEADY = Rhythm(lambda _: 1, lambda _: math.inf)
FLASH = Rhythm(lambda s: min(1, 1.5 * math.sin(math.pi * s / FLASH_SECONDS) ** 2))
RHYTHMS = {
    Beat.STEADY: STEADY,
    Beat.PULSE: Rhythm(lambda s: 0.6 + 0.4 * math.cos(math.tau * s / _PULSE_SECONDS)),
    Beat.BLINK: Rhythm(
        lambda s: 1 - s // _BLINK_SECONDS % 2,
        lambda s: _BLINK_SECONDS - s % _BLINK_SECONDS,
    ),
}
