"""The stored form of a strip's lights. LEDs are counted from 0 here."""

from base64 import b64decode, b64encode
from collections.abc import Mapping
from dataclasses import asdict, replace
import time
from typing import Any

import numpy as np
import voluptuous as vol

from ..const import COOLEST_DIE_KELVIN, MOST_LEDS, WARMEST_KELVIN
from ..strip.color import WHITE, Indices
from ..strip.effects.catalog import EFFECTS
from ..strip.layout import STRIP, Layout, Part
from ..strip.state.lights import Lights
from ..strip.state.look import (
    FASTEST_SPEED,
    LOWEST_LEVEL,
    NORMAL_SPEED,
    SLOWEST_SPEED,
    Look,
    Motion,
    Tint,
)
from ..strip.state.pattern import Pattern


def _within(low: float, high: float, *kinds: type) -> vol.All[Any]:
    return vol.All(vol.Any(int, *kinds), vol.Range(low, high))


_SPEED = _within(SLOWEST_SPEED, FASTEST_SPEED, float)
_EDGES = [_within(0, MOST_LEDS)]
_MOTION = {
    "effect": vol.In(EFFECTS),
    "began": _within(-1e12, 1e12, float),
    "speed": _SPEED,
    "whole_strip": bool,
}
_TINT = {
    "color": vol.All([_within(0, 255)], vol.Length(3, 4)),
    "kelvin": vol.Any(None, _within(WARMEST_KELVIN, COOLEST_DIE_KELVIN)),
}
_PART = {
    "edges": _EDGES,
    "on": bool,
    "brightness": _within(LOWEST_LEVEL, 255, float),
    **_TINT,
    "visible": vol.Any(None, vol.Schema(_TINT, required=True)),
    "motion": vol.Any(None, vol.Schema(_MOTION, required=True)),
}
_SCHEMA = vol.Schema(
    {
        "parts": vol.Schema({str: vol.Schema(_PART, required=True)}),
        "speeds": vol.Schema({str: _SPEED}),
        "were_lit": [str],
        "pattern": {"edges": _EDGES, "light": str},
    },
    required=True,
)
_LIGHT = np.dtype("<f4")


def dump_lights(lights: Lights) -> dict[str, Any]:
    """Return lights in a form that outlasts changes to the segments."""
    # One pattern for the whole strip, so that paint stays on its LEDs.
    pattern = Pattern.joined(look.pattern for look in lights.looks.values())
    return {
        "parts": {
            id_: {
                "edges": _edges(lights.layout.parts[id_].leds),
                "on": look.on,
                "brightness": look.level,
                **_dump_tint(look.tint),
                "visible": look.visible and _dump_tint(look.visible),
                "motion": asdict(look.motion) if look.motion else None,
            }
            for id_, look in lights.looks.items()
        },
        "speeds": dict(lights.speeds),
        "were_lit": sorted(lights.were_lit),
        "pattern": {
            "edges": _edges(pattern.leds),
            "light": b64encode(pattern.light.astype(_LIGHT).tobytes()).decode(),
        },
    }


def load_lights(data: Any, layout: Layout) -> Lights:
    """Fit stored lights to a layout; raise vol.Invalid or ValueError on damage."""
    data = _SCHEMA(data)
    pattern = _load_pattern(data["pattern"])
    looks = {}
    for id_, part in layout.parts.items():
        if saved := data["parts"].get(id_) or _predecessor(part, data["parts"]):
            looks[id_] = Look(
                saved["on"],
                saved["brightness"],
                _load_tint(saved),
                saved["motion"] and _load_motion(saved["motion"], id_, data["speeds"]),
                pattern.within(part.leds),
                saved["visible"] and _load_tint(saved["visible"]),
            )
    return Lights(layout, looks, data["speeds"], data["were_lit"])


def upgrade_from_version_1(lights: Any) -> None:
    """Add what the first release did not store."""
    lights["were_lit"] = []
    for part in lights["parts"].values():
        white = {"color": list(WHITE), "kelvin": None}
        part["visible"] = None if any(part["color"]) else white
        if part["kelvin"]:
            del part["color"][3:]


def _dump_tint(tint: Tint) -> dict[str, Any]:
    return {"color": list(tint.color), "kelvin": tint.kelvin}


def _load_tint(saved: Any) -> Tint:
    return Tint(tuple(saved["color"]), saved["kelvin"])


def _predecessor(part: Part, saved: Mapping[str, Any]) -> Any:
    """Return the stored part that a new one was cut from."""
    for other in saved.values():
        if np.searchsorted(other["edges"], part.leds[0], side="right") % 2:
            return other
    return None


def _load_motion(saved: Any, part_id: str, speeds: Mapping[str, float]) -> Motion:
    motion = Motion(**saved)
    # An inherited effect answers to its new light.
    if part_id == STRIP:
        motion = replace(motion, whole_strip=True)
    speed = speeds.get(STRIP if motion.whole_strip else part_id, NORMAL_SPEED)
    return motion.at_speed(speed, time.time())


def _load_pattern(saved: Any) -> Pattern:
    inside = np.searchsorted(saved["edges"], np.arange(MOST_LEDS), side="right") % 2
    leds = np.flatnonzero(inside)
    light = np.frombuffer(b64decode(saved["light"]), _LIGHT).reshape(4, len(leds))
    if not ((light >= 0) & (light <= 1)).all():
        raise ValueError("the pattern's light is out of range")
    return Pattern(leds, light)


def _edges(leds: Indices) -> list[int]:
    """Return where each run of LEDs starts and stops: 0, 1, 2, 5 gives 0, 3, 5, 6."""
    edges: list[int] = np.setxor1d(leds, leds + 1, assume_unique=True).tolist()
    return edges
