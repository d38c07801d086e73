"""The overlays that commands ask for."""

from collections.abc import Mapping

import numpy as np

from ..color import BLACK, WHITE, Color, Indices, luminance
from ..layout import Layout
from ..state.commands import Flash, Paint, ShowBriefly
from ..state.look import Look, Tint
from .overlay import BLINK_SECONDS, Overlay, Patch
from .source import Still, source_for

# Plain to see, at a fifth of the current: the supply may be what is being checked.
_IDENTIFY_OUTPUT = luminance(128)
_IDENTIFY_COLORS: tuple[Color, ...] = ((255, 0, 0), (0, 255, 0), (0, 0, 255))
_IDENTIFY_ENDS_SECONDS = 3


def dark(layout: Layout, leds: Indices) -> Patch:
    """Return a patch that puts LEDs out."""
    return _solid(layout, leds, Tint(BLACK))


def timed_pattern(
    layout: Layout, looks: Mapping[str, Look], command: Paint, now: float
) -> list[Overlay]:
    """Show a pattern for its duration, at each part's own brightness."""
    patches = []
    for id_, look in looks.items():
        if pattern := command.pattern.within(layout.parts[id_].leds):
            output = luminance(command.brightness or look.brightness)
            patches.append(
                Patch(Still(layout.dies.fit(pattern.light)), pattern.leds, output)
            )
    return [Overlay.lasting(patches, now, command.duration or 0, command.transition)]


def timed_looks(
    layout: Layout, looks: Mapping[str, Look], command: ShowBriefly, now: float
) -> list[Overlay]:
    """Show looks for their duration."""
    patches = []
    for id_, look in looks.items():
        part, output = layout.parts[id_], luminance(look.brightness) * look.on
        patches.append(Patch(source_for(look, part, layout), part.leds, output))
    return [Overlay.lasting(patches, now, command.duration, command.transition)]


def flash(
    layout: Layout, looks: Mapping[str, Look], command: Flash, now: float
) -> list[Overlay]:
    """Blink a lit part dark; blink any other, or a named colour, out of black."""
    backdrop, blink = [], []
    for id_, look in looks.items():
        leds = layout.parts[id_].leds
        if look.on and not (command.tint or command.brightness):
            blink.append(dark(layout, leds))
            continue
        output = luminance(command.brightness or look.brightness)
        blink.append(_solid(layout, leds, command.tint or look.tint, output))
        backdrop.append(dark(layout, leds))
    seconds = command.blinks * BLINK_SECONDS
    return [
        Overlay.lasting(backdrop, now, seconds),
        Overlay.lasting(blink, now, seconds, blinks=True),
    ]


def identify(layout: Layout, now: float) -> list[Overlay]:
    """Show red, green and blue, then the first LED steady and the last blinking."""
    leds = np.arange(layout.led_count)

    def solid(where: Indices, color: Color) -> Patch:
        return _solid(layout, where, Tint(color), _IDENTIFY_OUTPUT)

    ends = now + len(_IDENTIFY_COLORS), _IDENTIFY_ENDS_SECONDS
    return [
        *(
            Overlay.lasting([solid(leds, color)], now + second, 1)
            for second, color in enumerate(_IDENTIFY_COLORS)
        ),
        Overlay.lasting([dark(layout, leds), solid(leds[:1], WHITE)], *ends),
        Overlay.lasting([solid(leds[-1:], WHITE)], *ends, blinks=True),
    ]


def _solid(layout: Layout, leds: Indices, tint: Tint, output: float = 1) -> Patch:
    return Patch(Still(tint.light(layout.dies)), leds, output)
