"""What a light can be told to do."""

from dataclasses import dataclass

from .look import Tint
from .pattern import Pattern

NO_EFFECT = "off"


@dataclass(frozen=True)
class TurnOn:
    """Turn on, keeping whatever is left as None."""

    transition: float = 0
    brightness: int | None = None
    tint: Tint | None = None
    effect: str | None = None


@dataclass(frozen=True)
class TurnOff:
    """Turn off, ending any overlay too."""

    transition: float = 0


@dataclass(frozen=True)
class Paint:
    """Show a pattern: for good, or over the light for a duration."""

    pattern: Pattern
    transition: float = 0
    brightness: int | None = None
    duration: float | None = None


@dataclass(frozen=True)
class Flash:
    """Blink, and leave the light as it was."""

    blinks: int
    brightness: int | None = None
    tint: Tint | None = None


@dataclass(frozen=True)
class SetSpeed:
    """Set the pace of the light's effects."""

    percent: float


@dataclass(frozen=True)
class Identify:
    """Show the wiring check."""


type Command = TurnOn | TurnOff | Paint | Flash | SetSpeed | Identify
