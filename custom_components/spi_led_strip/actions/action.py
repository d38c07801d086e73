"""What the actions have in common."""

from collections.abc import Callable, Mapping
from typing import Any, NamedTuple

from homeassistant.components.light import ATTR_BRIGHTNESS

from ..light import StripLight
from ..strip.state.commands import Command
from .input import read_brightness, read_number

ATTR_COLOR = "color"
ATTR_COLORS = "colors"
ATTR_DURATION = "duration"

_SHORTEST_DURATION, _LONGEST_DURATION = 0.01, 86_400

type Fields = Mapping[str, Any]


class Action(NamedTuple):
    """An action that makes commands for each light that it targets."""

    commands: Callable[[StripLight, Fields], list[Command]]
    required: tuple[str, ...]
    optional: tuple[str, ...]


def brightness_in(data: Fields) -> int | None:
    """Return the brightness that an action names, if it names one."""
    return read_brightness(data[ATTR_BRIGHTNESS]) if ATTR_BRIGHTNESS in data else None


def duration_in(data: Fields) -> float | None:
    """Return the duration that an action names, if it names one."""
    if ATTR_DURATION not in data:
        return None
    limits = _SHORTEST_DURATION, _LONGEST_DURATION
    return read_number(ATTR_DURATION, data[ATTR_DURATION], *limits, "s")
