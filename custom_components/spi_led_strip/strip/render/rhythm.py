"""How strongly a signal shows, by the seconds since it began."""

from collections.abc import Callable
import math
from typing import NamedTuple

FLASH_SECONDS = 1


class Rhythm(NamedTuple):
    """A strength from 0 to 1, and the seconds for which that stays the same."""

    strength: Callable[[float], float]
    holds: Callable[[float], float] = lambda _: 0


STEADY = Rhythm(lambda _: 1, lambda _: math.inf)
FLASH = Rhythm(lambda s: min(1, 1.5 * math.sin(math.pi * s / FLASH_SECONDS) ** 2))
