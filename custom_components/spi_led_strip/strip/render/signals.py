"""What the commands that change no state lay over the lights."""

from collections.abc import Sequence

import numpy as np

from ..color import BLACK, WHITE, Color, Indices, luminance
from ..commands.changes import Step
from ..commands.command import Alert, Flash, Paint, ShowBriefly
from ..layout import Layout
from ..state.look import Tint
from .overlay import Patch, Sheet
from .rhythm import FLASH, FLASH_SECONDS, RHYTHMS
from .source import Still, source_for

# Plain to see, at a fifth of the current: the supply may be what is being checked.
_IDENTIFY_OUTPUT = luminance(128)
_IDENTIFY_COLORS: tuple[Color, ...] = ((255, 0, 0), (0, 255, 0), (0, 0, 255))
_IDENTIFY_ENDS_SECONDS = 3


def dark(layout: Layout, leds: Indices) -> Patch:
    """Return a patch that puts LEDs out."""
    return _solid(layout, leds, Tint(BLACK))


def sheets_for(layout: Layout, steps: Sequence[Step], now: float) -> list[Sheet]:
    """Return what one action shows, given its step for each light that it reached."""
    match command := steps[0].command:
        case Paint():
            patches = [_painted(layout, step) for step in steps]
            seconds = command.duration or 0
            sheets = [Sheet.lasting(patches, now, seconds, command.transition)]
        case ShowBriefly():
            patches = [patch for step in steps for patch in _looks(layout, step)]
            sheets = [Sheet.lasting(patches, now, command.duration, command.transition)]
        case Flash():
            sheets = _flash(layout, steps, command, now)
        case Alert():
            sheets = _alert(layout, steps, command, now)
        case _:
            sheets = _identify(layout, now)
    return [sheet for sheet in sheets if sheet.patches]


def _painted(layout: Layout, step: Step) -> Patch:
    """Return a pattern at each part's own brightness, less what lies in dark gaps."""
    _, command, looks = step
    assert isinstance(command, Paint)
    outputs = np.zeros(len(layout.parts) + 1, np.float32)
    for number, id_ in enumerate(layout.parts):
        if look := looks.get(id_):
            outputs[number] = luminance(command.brightness or look.brightness)
    output = outputs[layout.part_numbers[command.pattern.leds]]
    shown = output > 0
    light = layout.dies.fit(command.pattern.light.compress(shown, axis=1))
    return Patch(Still(light), command.pattern.leds[shown], output[shown])


def _looks(layout: Layout, step: Step) -> list[Patch]:
    parts = ((layout.parts[id_], look) for id_, look in step.looks.items())
    return [
        Patch(source_for(x, part, layout), part.leds, luminance(x.brightness) * x.on)
        for part, x in parts
    ]


def _flash(
    layout: Layout, steps: Sequence[Step], command: Flash, now: float
) -> list[Sheet]:
    """Blink a lit part dark; blink any other, or a named colour, out of black."""
    backdrop, blink = [], []
    for id_, look in {k: x for step in steps for k, x in step.looks.items()}.items():
        leds = layout.parts[id_].leds
        if look.on and not (command.tint or command.brightness):
            blink.append(dark(layout, leds))
            continue
        output = luminance(command.brightness or look.brightness)
        blink.append(_solid(layout, leds, command.tint or look.tint, output))
        backdrop.append(dark(layout, leds))
    seconds = command.blinks * FLASH_SECONDS
    return [
        Sheet.lasting(backdrop, now, seconds),
        Sheet.lasting(blink, now, seconds, rhythm=FLASH),
    ]


def _alert(
    layout: Layout, steps: Sequence[Step], command: Alert, now: float
) -> list[Sheet]:
    """Show a colour out of black, so that it is seen on a light of that colour too."""
    reached = {id_ for step in steps for id_ in step.looks}
    leds = np.concatenate([layout.parts[id_].leds for id_ in reached])
    color = _solid(layout, leds, command.tint, luminance(command.brightness))
    return [
        Sheet.lasting([dark(layout, leds)], now, command.duration),
        Sheet.lasting([color], now, command.duration, rhythm=RHYTHMS[command.beat]),
    ]


def _identify(layout: Layout, now: float) -> list[Sheet]:
    """Show red, green and blue, then the first LED steady and the last blinking."""
    leds = np.arange(layout.led_count)

    def solid(where: Indices, color: Color) -> Patch:
        return _solid(layout, where, Tint(color), _IDENTIFY_OUTPUT)

    ends = now + len(_IDENTIFY_COLORS), _IDENTIFY_ENDS_SECONDS
    return [
        *(
            Sheet.lasting([solid(leds, color)], now + second, 1)
            for second, color in enumerate(_IDENTIFY_COLORS)
        ),
        Sheet.lasting([dark(layout, leds), solid(leds[:1], WHITE)], *ends),
        Sheet.lasting([solid(leds[-1:], WHITE)], *ends, rhythm=FLASH),
    ]


def _solid(layout: Layout, leds: Indices, tint: Tint, output: float = 1) -> Patch:
    return Patch(Still(tint.light(layout.dies)), leds, output)
