"""Several lights as one line, of which each is given its share."""

from collections.abc import Iterable
from functools import cache
from itertools import accumulate

import numpy as np

from homeassistant.config_entries import ConfigEntryState
from homeassistant.const import STATE_UNAVAILABLE
from homeassistant.core import HomeAssistant
from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers import entity_registry as er

from ..const import DOMAIN, MOST_LEDS_IN_LINE, MOST_LIGHTS_IN_LINE
from ..coordinator import StripConfigEntry
from ..light import StripLight
from ..runtime.assembly import build_layout
from ..settings.segments import segments_of
from ..settings.strip import Settings
from ..settings.user_input import refusal
from ..strip.layout import STRIP, Course, Layout, LineShare

ATTR_AS_ONE = "as_one"


class Line:
    """The lights of a call, also those that are unavailable, by their entity ids."""

    def __init__(self, hass: HomeAssistant, lights: list[er.RegistryEntry]) -> None:
        self._hass = hass
        courses = _courses(hass, lights)
        leds = sum(len(x.leds) for x in courses.values())
        if len(courses) > MOST_LIGHTS_IN_LINE or leds > MOST_LEDS_IN_LINE:
            raise refusal(
                "line_too_long",
                None,
                lights=len(courses),
                leds=leds,
                most_lights=MOST_LIGHTS_IN_LINE,
                most_leds=MOST_LEDS_IN_LINE,
            )
        self.shares = _shares({id_: x.length for id_, x in courses.items()})
        # A wipe crosses a mirrored light from end to end, so it counts steps.
        self.wipe_shares = _shares(
            {id_: int(x.steps.max()) + 1 for id_, x in courses.items()}
        )
        places = np.arange(sum(x.length for x in courses.values()))
        self.course = Course(places, places, places, len(places))

    def in_order(self, lights: Iterable[StripLight]) -> list[StripLight]:
        """Return those of some lights that have a share, from the line's start."""
        by_id = {light.entity_id: light for light in lights}
        return [by_id[id_] for id_ in self.shares if id_ in by_id]

    def check_complete(self) -> None:
        """Raise if a light could not be given its share."""
        states = {id_: self._hass.states.get(id_) for id_ in self.shares}
        gone = [
            id_ for id_, x in states.items() if not x or x.state == STATE_UNAVAILABLE
        ]
        if gone:
            raise HomeAssistantError(
                translation_domain=DOMAIN,
                translation_key="line_incomplete",
                translation_placeholders={"lights": ", ".join(gone)},
            )


def _courses(hass: HomeAssistant, lights: list[er.RegistryEntry]) -> dict[str, Course]:
    """Return each light's own line. A strip stands for its segments."""
    layout_of = cache(_layout_of)
    whole = {x.config_entry_id for x in lights if not x.config_subentry_id}
    courses = {}
    for light in lights:
        layout = layout_of(hass, light.config_entry_id)
        if not (segment := light.config_subentry_id):
            courses[light.entity_id] = layout.course_of(STRIP)
        elif light.config_entry_id not in whole and segment in layout.segments:
            courses[light.entity_id] = layout.course_of(segment)
    return courses


def _layout_of(hass: HomeAssistant, entry_id: str) -> Layout:
    entry: StripConfigEntry = hass.config_entries.async_get_known_entry(entry_id)
    if entry.state is ConfigEntryState.LOADED:
        return entry.runtime_data.strip.layout
    return build_layout(Settings.of(entry), segments_of(entry))


def _shares(lengths: dict[str, int]) -> dict[str, LineShare]:
    *starts, total = accumulate(lengths.values(), initial=0)
    return {id_: LineShare(x, total) for id_, x in zip(lengths, starts, strict=True)}
