"""Laying patterns on parts, and taking them off."""

from dataclasses import replace

from ..color import BLACK
from .changes import Fade
from .commands import (
    ClearPixels,
    Paint,
)
from .parts import Parts
from .pattern import NO_PATTERN, Pattern


def paint(parts: Parts, light_id: str, command: Paint, now: float) -> None:
    """Lay a pattern on the parts that it touches."""
    seconds = command.transition
    fade = Fade(light_id, seconds if command.brightness else None, seconds)
    for part in parts.layout.parts_of(light_id):
        if not (painted := command.pattern.within(part.leds)):
            continue
        look = parts.commanded(light_id, part.id, now)
        # The other LEDs keep what they show, which on a light that is off is black.
        pattern = painted.over(
            look.pattern if look.on else Pattern.of_colors(part.leds, [BLACK])
        )
        look = replace(
            look,
            on=True,
            level=command.brightness or look.level,
            motion=look.motion if len(pattern) < len(part.leds) else None,
            pattern=pattern,
            mark=None,
        )
        parts.put(part.id, look, fade)


def clear_pixels(parts: Parts, light_id: str, command: ClearPixels) -> None:
    """Remove a light's pattern."""
    fade = Fade(light_id, picture=command.transition)
    for id_, look in parts.looks_of(light_id).items():
        if look.pattern:
            parts.put(id_, replace(look, pattern=NO_PATTERN, mark=None), fade)
