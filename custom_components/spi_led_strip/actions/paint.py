"""The actions that paint single LEDs."""

import asyncio
from collections.abc import Callable
from functools import partial
from typing import Any

import voluptuous as vol

from homeassistant.components.light import ATTR_BRIGHTNESS, ATTR_TRANSITION
from homeassistant.const import Platform
from homeassistant.core import HomeAssistant, ServiceCall, callback
from homeassistant.helpers import service

from ..const import DOMAIN
from ..light import StripLight
from ..strip.color import BLACK, Indices
from ..strip.state.commands import Paint
from ..strip.state.pattern import Pattern
from .input import (
    read_brightness,
    read_color,
    read_number,
    read_whole_number,
    refusal,
    split_colors,
)

ATTR_BACKGROUND = "background"
ATTR_COLOR = "color"
ATTR_COLORS = "colors"
ATTR_DURATION = "duration"
ATTR_START = "start"
ATTR_VALUE = "value"

_SHORTEST_DURATION, _LONGEST_DURATION = 0.01, 86_400

# Makes an action's pattern on a light's LEDs, which are in order from its own start.
type Painter = Callable[[StripLight, Indices, dict[str, Any]], Pattern]


def _pixels(light: StripLight, leds: Indices, data: dict[str, Any]) -> Pattern:
    start = read_whole_number(ATTR_START, data.get(ATTR_START, 1), 1, len(leds))
    colors, room = split_colors(data[ATTR_COLORS]), leds[start - 1 :]
    if not colors:
        raise refusal("no_colors", data[ATTR_COLORS])
    if len(colors) > len(room):
        raise refusal(
            "too_many_colors",
            len(colors),
            light=light.entity_id,
            start=start,
            most=len(room),
        )
    return Pattern.of_colors(room[: len(colors)], [read_color(c) for c in colors])


def _gradient(light: StripLight, leds: Indices, data: dict[str, Any]) -> Pattern:
    colors, most = split_colors(data[ATTR_COLORS]), max(2, len(leds))
    if len(colors) > most:
        raise refusal(
            "too_many_colors", len(colors), light=light.entity_id, start=1, most=most
        )
    stops = [read_color(color) for color in colors]
    if len(stops) < 2:
        raise refusal("too_few_stops", data[ATTR_COLORS])
    return Pattern.of_gradient(leds, stops)


def _progress(light: StripLight, leds: Indices, data: dict[str, Any]) -> Pattern:
    return Pattern.of_bar(
        leds,
        read_number(ATTR_VALUE, data[ATTR_VALUE], 0, 100, "%"),
        read_color(data.get(ATTR_COLOR, light.summary.tint.color)),
        read_color(data.get(ATTR_BACKGROUND, BLACK)),
    )


# Each action's painter, its required field and its own optional ones.
_ACTIONS: dict[str, tuple[Painter, str, tuple[str, ...]]] = {
    "set_pixels": (_pixels, ATTR_COLORS, (ATTR_START,)),
    "set_gradient": (_gradient, ATTR_COLORS, ()),
    "show_progress": (_progress, ATTR_VALUE, (ATTR_COLOR, ATTR_BACKGROUND)),
}


@callback
def async_setup_services(hass: HomeAssistant) -> None:
    """Register the actions."""
    for name, (painter, required, optional) in _ACTIONS.items():
        fields = (*optional, ATTR_BRIGHTNESS, ATTR_TRANSITION, ATTR_DURATION)
        service.async_register_batched_platform_entity_service(
            hass,
            DOMAIN,
            name,
            entity_domain=Platform.LIGHT,
            func=partial(_async_paint, painter),
            # Values are read later: a schema's errors cannot be translated.
            schema={
                vol.Required(required): object,
                **{vol.Optional(field): object for field in fields},
            },
        )


async def _async_paint(
    painter: Painter, lights: list[StripLight], call: ServiceCall
) -> None:
    # All are read before any is sent, so that input that one refuses changes none.
    commands = [_command(painter, light, dict(call.data)) for light in lights]
    for light in lights:
        light.async_set_context(call.context)
    await asyncio.gather(*map(StripLight.async_command, lights, commands, strict=True))


def _command(painter: Painter, light: StripLight, data: dict[str, Any]) -> Paint:
    brightness = duration = None
    if ATTR_BRIGHTNESS in data:
        brightness = read_brightness(data[ATTR_BRIGHTNESS])
    if ATTR_DURATION in data:
        duration = read_number(
            ATTR_DURATION,
            data[ATTR_DURATION],
            _SHORTEST_DURATION,
            _LONGEST_DURATION,
            "s",
        )
    leds = light.coordinator.layout.leds_of(light.light_id)
    pattern = painter(light, leds, data)
    return Paint(pattern, light.transition(data), brightness, duration)
