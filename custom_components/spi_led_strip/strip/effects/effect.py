"""What an effect is.

An effect is set up once for a row of LEDs and returns a function of time alone. That
gives red, green and blue rows of light or, if the effect uses the light's colour, one
row of levels. Values run from 0 to 1, and one column stands for all LEDs.
"""

from collections.abc import Callable
from typing import NamedTuple

from ..color import Floats
from .kit import Row

type Animation = Callable[[float], Floats]


class Effect(NamedTuple):
    """An entry in a light's list of effects."""

    set_up: Callable[[Row], Animation]
    uses_color: bool


EFFECTS: dict[str, Effect] = {}


def effect[F: Callable[[Row], Animation]](*, uses_color: bool) -> Callable[[F], F]:
    """List a function as an effect."""

    def register(set_up: F) -> F:
        EFFECTS[set_up.__name__] = Effect(set_up, uses_color)
        return set_up

    return register
