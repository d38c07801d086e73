"""The stored form of a strip's lights."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace
import time
from typing import Any

import voluptuous as vol

from ..strip.color import WHITE
from ..strip.layout import STRIP, Layout, Part
from ..strip.state.lights import Lights
from ..strip.state.motion import NORMAL_SPEED, Style
from ..strip.state.pattern import NO_PATTERN, Pattern
from .damage import DAMAGE, Losses
from .saved_looks import (
    PART,
    PATTERN,
    STYLE,
    dump_part,
    dump_pattern,
    dump_style,
    load_leds,
    load_look,
    load_pattern,
    load_style,
)

_IDS = vol.Schema([str])


def dump_lights(lights: Lights) -> dict[str, Any]:
    """Return lights in a form that outlasts changes to the segments."""
    looks, parts = lights.looks, lights.layout.parts
    return {
        "parts": {id_: dump_part(x, parts[id_].leds) for id_, x in looks.items()},
        "styles": {id_: dump_style(style) for id_, style in lights.styles.items()},
        "were_lit": sorted(lights.were_lit),
        # One pattern for the whole strip, so that paint stays on its LEDs.
        "pattern": dump_pattern(Pattern.joined(x.pattern for x in looks.values())),
    }


def load_lights(data: Any, layout: Layout, losses: Losses) -> Lights:
    """Fit stored lights to a layout. What is damaged starts afresh."""
    saved, styles, pattern, were_lit = {}, {}, NO_PATTERN, []
    with losses.reading("the parts"):
        for id_, part in data["parts"].items():
            with losses.reading(f"the part {id_}"):
                load_leds(checked := PART(part))
                saved[id_] = checked
    with losses.reading("the styles"):
        for id_, style in data["styles"].items():
            with losses.reading(f"the style of {id_}"):
                styles[id_] = load_style(STYLE(style))
    with losses.reading("the painting"):
        pattern = load_pattern(PATTERN(data["pattern"]))
    with losses.reading("which parts were lit"):
        were_lit = _IDS(data["were_lit"])
    looks = {}
    for id_, part in layout.parts.items():
        if not (origin := id_ if id_ in saved else _predecessor(part, saved)):
            continue
        look = replace(load_look(saved[origin]), pattern=pattern.within(part.leds))
        styles.setdefault(id_, replace(styles.get(origin, Style()), speed=NORMAL_SPEED))
        motion = look.motion
        if origin != id_ and motion and not motion.whole_strip:
            # An inherited effect answers to its new light.
            motion = motion.in_style(styles[id_], time.time())
            look = replace(look, motion=replace(motion, whole_strip=id_ == STRIP))
        looks[id_] = look
    return Lights(layout, looks, styles, were_lit)


def upgrade_from_version_1(lights: Any) -> None:
    """Add what the first release did not store. Loading reports any damage."""
    lights["were_lit"] = []
    with suppress(*DAMAGE):
        speeds = lights.pop("speeds")
        lights["styles"] = {id_: dump_style(Style(x)) for id_, x in speeds.items()}
    with suppress(*DAMAGE):
        lights["pattern"]["packed"] = False
    for part in lights["parts"].values():
        with suppress(*DAMAGE):
            white = {"color": list(WHITE), "kelvin": None}
            part["visible"] = None if any(part["color"]) else white
            part["preset"] = None
            if part["kelvin"]:
                del part["color"][3:]
            if motion := part["motion"]:
                motion["style"] = dump_style(Style(motion.pop("speed")))


def _predecessor(part: Part, saved: Mapping[str, Any]) -> str | None:
    """Return the id of the stored part that a new one was cut from."""
    holders = (id_ for id_, x in saved.items() if part.leds[0] in load_leds(x))
    return next(holders, None)
