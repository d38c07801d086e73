"""The actions that paint single LEDs."""

from collections.abc import Callable
from itertools import cycle, islice

from homeassistant.components.light import ATTR_BRIGHTNESS, ATTR_TRANSITION
from homeassistant.core import EntityServiceResponse, ServiceCall, SupportsResponse

from ..const import ATTR_COLORS
from ..light import StripLight
from ..settings.user_input import (
    read_color,
    read_number,
    read_switch,
    read_whole_number,
    refusal,
    split_colors,
)
from ..strip.color import BLACK
from ..strip.commands.command import ClearPixels, Command, Paint, UndoPixels
from ..strip.commands.painting import undoable
from ..strip.state.pattern import Pattern
from .action import (
    ATTR_COLOR,
    ATTR_DURATION,
    Action,
    Fields,
    brightness_in,
    duration_in,
    sends_commands,
)

ATTR_BACKGROUND = "background"
ATTR_REPEAT = "repeat"
ATTR_SAME_STROKE = "same_stroke"
ATTR_START = "start"
ATTR_VALUE = "value"


def _pixels(light: StripLight, data: Fields) -> Pattern:
    leds = light.strip.layout.leds_of(light.light_id)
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
    read = [read_color(color) for color in colors]
    if read_switch(ATTR_REPEAT, data.get(ATTR_REPEAT, False)):
        read = list(islice(cycle(read), len(room)))
    return Pattern.of_colors(room[: len(read)], read)


def _gradient(light: StripLight, data: Fields) -> Pattern:
    course = light.strip.layout.course_of(light.light_id)
    colors, most = split_colors(data[ATTR_COLORS]), max(2, len(course.leds))
    if len(colors) > most:
        raise refusal(
            "too_many_colors", len(colors), light=light.entity_id, start=1, most=most
        )
    stops = [read_color(color) for color in colors]
    if len(stops) < 2:
        raise refusal("too_few_stops", data[ATTR_COLORS])
    return Pattern.of_gradient(course, stops)


def _progress(light: StripLight, data: Fields) -> Pattern:
    layout = light.strip.layout
    return Pattern.of_bar(
        layout.course_of(light.light_id),
        read_number(ATTR_VALUE, data[ATTR_VALUE], 0, 100, "%"),
        read_color(data.get(ATTR_COLOR, light.summary.tint.as_paint(layout.dies))),
        read_color(data.get(ATTR_BACKGROUND, BLACK)),
    )


def _painting(
    painter: Callable[[StripLight, Fields], Pattern], required: str, *optional: str
) -> Action:
    def commands(light: StripLight, data: Fields) -> list[Command]:
        brightness, duration = brightness_in(data), duration_in(data)
        pattern, seconds = painter(light, data), light.transition(data)
        joins = read_switch(ATTR_SAME_STROKE, data.get(ATTR_SAME_STROKE, False))
        return [Paint(pattern, seconds, brightness, duration, joins)]

    shared = ATTR_BRIGHTNESS, ATTR_TRANSITION, ATTR_DURATION
    return Action(sends_commands(commands), (required,), optional + shared)


def _clear(light: StripLight, data: Fields) -> list[Command]:
    return [ClearPixels(light.transition(data))]


def _undo(light: StripLight, data: Fields) -> list[Command]:
    _, share = undoable(light.strip.lights, light.light_id)
    if not share:
        raise refusal("nothing_to_undo", None, light=light.entity_id)
    return [UndoPixels(light.transition(data))]


async def _async_get(lights: list[StripLight], _: ServiceCall) -> EntityServiceResponse:
    return {
        light.entity_id: {ATTR_COLORS: [*light.strip.pixels(light.light_id)]}
        for light in lights
    }


ACTIONS = {
    "set_pixels": _painting(
        _pixels, ATTR_COLORS, ATTR_START, ATTR_REPEAT, ATTR_SAME_STROKE
    ),
    "set_gradient": _painting(_gradient, ATTR_COLORS),
    "show_progress": _painting(_progress, ATTR_VALUE, ATTR_COLOR, ATTR_BACKGROUND),
    "clear_pixels": Action(sends_commands(_clear), optional=(ATTR_TRANSITION,)),
    "undo_pixels": Action(sends_commands(_undo), optional=(ATTR_TRANSITION,)),
    "get_pixels": Action(_async_get, responds=SupportsResponse.ONLY),
}
