"""The segments that a strip's subentries describe."""

from collections.abc import Mapping, Sequence
from typing import Any

from homeassistant.config_entries import ConfigEntry, ConfigSubentryData

from ..const import (
    CONF_FIRST_CORNER,
    CONF_FIRST_LED,
    CONF_LAST_LED,
    CONF_LEDS_PER_STEP,
    CONF_MIRROR,
    CONF_MORE_LEDS,
    CONF_PANEL_WIDTH,
    CONF_REVERSE,
    CONF_TILES_ACROSS,
    CONF_TILES_DOWN,
    CONF_WIRED_IN,
    CONF_ZIGZAG,
    SUBENTRY_SEGMENT,
)
from ..strip.layout import Segment
from ..strip.panel import Corner, Panel, Wiring
from ..strip.runs import Run, read_runs, write_runs


def segments_of(entry: ConfigEntry) -> list[Segment]:
    """Return a strip's segments, in the order in which they were added."""
    return [
        Segment(
            id_,
            subentry.title,
            runs_of(subentry.data),
            subentry.data[CONF_REVERSE],
            subentry.data.get(CONF_MIRROR, False),
            subentry.data.get(CONF_LEDS_PER_STEP, 1),
            panel_of(subentry.data),
        )
        for id_, subentry in entry.subentries.items()
        if subentry.subentry_type == SUBENTRY_SEGMENT
    ]


def runs_of(data: Mapping[str, Any]) -> tuple[Run, ...]:
    """Return the runs that a subentry's data names."""
    first = Run(data[CONF_FIRST_LED], data[CONF_LAST_LED])
    return first, *read_runs(data.get(CONF_MORE_LEDS) or "")


def panel_of(data: Mapping[str, Any]) -> Panel | None:
    """Return the panel that a subentry's data describes, if it describes one."""
    if not (width := data.get(CONF_PANEL_WIDTH)):
        return None
    return Panel(
        width,
        sum(run.length for run in runs_of(data)) // width,
        Corner(data.get(CONF_FIRST_CORNER, Panel.first_corner)),
        Wiring(data.get(CONF_WIRED_IN, Panel.wired_in)),
        data.get(CONF_ZIGZAG, Panel.zigzag),
        data.get(CONF_TILES_ACROSS, Panel.tiles_across),
        data.get(CONF_TILES_DOWN, Panel.tiles_down),
    )


def with_runs(data: Mapping[str, Any], runs: Sequence[Run]) -> dict[str, Any]:
    """Return a subentry's data with other runs."""
    first, *more = runs
    changed = {**data, CONF_FIRST_LED: first.first, CONF_LAST_LED: first.last}
    if more or CONF_MORE_LEDS in data:
        changed[CONF_MORE_LEDS] = write_runs(more)
    return changed


def new_segment(name: str, run: Run, *, reverse: bool = False) -> ConfigSubentryData:
    """Return the subentry of a segment with one run."""
    return ConfigSubentryData(
        subentry_type=SUBENTRY_SEGMENT,
        title=name,
        unique_id=None,
        data=with_runs({CONF_REVERSE: reverse}, [run]),
    )
