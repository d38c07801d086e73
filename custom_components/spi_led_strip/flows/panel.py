"""The part of the segment form that makes a panel: its fields, rules and preview."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from homeassistant.helpers.selector import BooleanSelector, SelectSelectorMode

from ..const import (
    CONF_FIRST_CORNER,
    CONF_LEDS_PER_STEP,
    CONF_MIRROR,
    CONF_PANEL_WIDTH,
    CONF_REVERSE,
    CONF_TILES_ACROSS,
    CONF_TILES_DOWN,
    CONF_WIRED_IN,
    CONF_ZIGZAG,
    MOST_LEDS,
)
from ..settings.segments import panel_of, runs_of
from ..strip.panel import Corner, Panel, Wiring
from ..strip.render.highlights import wiring_highlights
from .fields import ChoiceField, Clearable, FormError, NumberField
from .form import Fields
from .leds import Marks, view_of_runs
from .preview import View

# Radio buttons cannot be emptied. answers_in needs that to see an emptied width.
PANEL_FIELDS: Fields = {
    CONF_PANEL_WIDTH: Clearable(NumberField(1, MOST_LEDS)),
    CONF_FIRST_CORNER: ChoiceField(CONF_FIRST_CORNER, Corner, SelectSelectorMode.LIST),
    CONF_WIRED_IN: ChoiceField(CONF_WIRED_IN, Wiring, SelectSelectorMode.LIST),
    CONF_ZIGZAG: BooleanSelector(),
    CONF_TILES_ACROSS: Clearable(NumberField(1, MOST_LEDS)),
    CONF_TILES_DOWN: Clearable(NumberField(1, MOST_LEDS)),
}
PANEL_DEFAULTS = {
    CONF_FIRST_CORNER: Panel.first_corner.value,
    CONF_WIRED_IN: Panel.wired_in.value,
    CONF_ZIGZAG: Panel.zigzag,
    CONF_TILES_ACROSS: Panel.tiles_across,
    CONF_TILES_DOWN: Panel.tiles_down,
}

# What only a line can be, and the value of each that a panel has.
_LINE_FIELDS = {CONF_REVERSE: False, CONF_MIRROR: False, CONF_LEDS_PER_STEP: 1}


def check_panel(data: Mapping[str, Any]) -> None:
    """Refuse a segment's data if it has a width and makes no panel."""
    if not (panel := panel_of(data)):
        return
    _check_size(panel, sum(run.length for run in runs_of(data)))
    for field, plain in _LINE_FIELDS.items():
        if data.get(field, plain) != plain:
            raise FormError(field, f"panel_with_{field}")


def view_of_panel(data: Mapping[str, Any]) -> View[Marks]:
    """Return the picture by which a panel's wiring is found, if its size allows."""
    panel, runs = panel_of(data), runs_of(data)
    assert panel
    try:
        _check_size(panel, sum(run.length for run in runs))
    except FormError as misfit:
        return View(view_of_runs(*runs).shown, f"preview_{misfit.key}", misfit.facts)
    leds = np.concatenate([run.leds for run in runs])
    facts = {"width": panel.width, "height": panel.height}
    return View(wiring_highlights(panel, leds), "preview_panel", facts)


def _check_size(panel: Panel, led_count: int) -> None:
    width, height = panel.width, panel.height
    if height < 2:
        raise FormError(CONF_PANEL_WIDTH, "panel_too_low", leds=led_count, width=width)
    if over := led_count % width:
        raise FormError(
            CONF_PANEL_WIDTH, "panel_ragged", leds=led_count, width=width, over=over
        )
    if width % (tiles := panel.tiles_across):
        raise FormError(CONF_TILES_ACROSS, "uneven_across", width=width, tiles=tiles)
    if height % (tiles := panel.tiles_down):
        raise FormError(CONF_TILES_DOWN, "uneven_down", height=height, tiles=tiles)
