"""The action that starts an effect with its colours, pace and intensity."""

from typing import Any

from homeassistant.components.light import ATTR_BRIGHTNESS, ATTR_EFFECT, ATTR_TRANSITION

from ..const import ATTR_COLORS
from ..light import StripLight
from ..settings.user_input import (
    read_choice,
    read_color,
    read_number,
    refusal,
    split_colors,
)
from ..strip.commands.command import Command, SetStyle, ShowBriefly, TurnOn
from ..strip.effects.palettes import CUSTOM, MOST_COLORS, PALETTE_NAMES
from ..strip.state.motion import FASTEST_SPEED, SLOWEST_SPEED
from .action import (
    ATTR_DURATION,
    Action,
    Fields,
    brightness_in,
    duration_in,
    sends_commands,
)

ATTR_PALETTE = "palette"

_PERCENTS = {"speed": (SLOWEST_SPEED, FASTEST_SPEED), "intensity": (0, 100)}


def _style_in(data: Fields) -> dict[str, Any]:
    style: dict[str, Any] = {
        field: read_number(field, data[field], *limits, "%")
        for field, limits in _PERCENTS.items()
        if field in data
    }
    if ATTR_PALETTE in data:
        style["palette"] = read_choice(ATTR_PALETTE, data[ATTR_PALETTE], PALETTE_NAMES)
    if ATTR_COLORS in data:
        if style.setdefault("palette", CUSTOM) != CUSTOM:
            raise refusal("palette_and_colors", data[ATTR_PALETTE])
        if not 0 < len(colors := split_colors(data[ATTR_COLORS])) <= MOST_COLORS:
            raise refusal("bad_color_count", len(colors), most=MOST_COLORS)
        style["colors"] = tuple(map(read_color, colors))
    return style


def _set_effect(light: StripLight, data: Fields) -> list[Command]:
    seconds, style = light.transition(data), _style_in(data)
    turn_on = light.with_effect(TurnOn(seconds, brightness_in(data)), data[ATTR_EFFECT])
    commands: list[Command] = (
        [turn_on, SetStyle(style, seconds)] if style else [turn_on]
    )
    if duration := duration_in(data):
        return [ShowBriefly(tuple(commands), duration, seconds)]
    return commands


_STYLE = ATTR_PALETTE, ATTR_COLORS, *_PERCENTS
ACTIONS = {
    "set_effect": Action(
        sends_commands(_set_effect),
        (ATTR_EFFECT,),
        (*_STYLE, ATTR_BRIGHTNESS, ATTR_TRANSITION, ATTR_DURATION),
    )
}
