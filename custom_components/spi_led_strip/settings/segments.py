"""The segments that a strip's subentries describe."""

from collections.abc import Mapping
from typing import Any

from homeassistant.config_entries import ConfigEntry

from ..const import (
    CONF_FIRST_LED,
    CONF_LAST_LED,
    CONF_MIRROR,
    CONF_MORE_LEDS,
    CONF_REVERSE,
    SUBENTRY_SEGMENT,
)
from ..strip.layout import Segment
from ..strip.runs import Run, read_runs


def segments_of(entry: ConfigEntry) -> list[Segment]:
    """Return a strip's segments, in the order in which they were added."""
    return [
        Segment(
            id_,
            subentry.title,
            runs_of(subentry.data),
            subentry.data[CONF_REVERSE],
            subentry.data.get(CONF_MIRROR, False),
        )
        for id_, subentry in entry.subentries.items()
        if subentry.subentry_type == SUBENTRY_SEGMENT
    ]


def runs_of(segment: Mapping[str, Any]) -> tuple[Run, ...]:
    """Return the runs that a segment's settings name."""
    first = Run(segment[CONF_FIRST_LED], segment[CONF_LAST_LED])
    return first, *read_runs(segment.get(CONF_MORE_LEDS) or "")
