"""A light's LEDs, as the card is told of them."""

from collections.abc import Mapping
import math
from typing import Any

import numpy as np

from ..strip.color import Indices
from ..strip.layout import STRIP, Layout
from ..strip.runs import Run

MOST_CELLS = 3000


def shown_leds(layout: Layout, light_id: str) -> Indices:
    """Return a light's LEDs in the order of its cells: for a strip, the wire's."""
    return (
        np.arange(layout.led_count) if light_id == STRIP else layout.leds_of(light_id)
    )


def leds_per_cell(layout: Layout, light_id: str) -> int:
    """Return how many LEDs share a cell. A panel needs all, to keep its rows."""
    if any(part.panel for part in layout.parts_of(light_id)):
        return 1
    return math.ceil(len(layout.leds_of(light_id)) / MOST_CELLS)


def describe(
    layout: Layout, light_id: str, readable: Mapping[str, str]
) -> dict[str, Any]:
    """Return a light's layout, given the entity ids of the segments to name."""
    shown = shown_leds(layout, light_id)
    positions = numbers_in(shown, layout)
    pixels = numbers_in(layout.leds_of(light_id), layout)

    def ends(numbers: Indices, run: Run) -> list[int]:
        return [int(numbers[led - 1]) for led in run]

    named = {entity_id: layout.segments[id_] for id_, entity_id in readable.items()}
    return {
        "led_count": len(shown),
        "leds_per_cell": leds_per_cell(layout, light_id),
        "segments": [
            {
                "entity_id": readable[id_],
                "name": segment.name,
                "first_led": segment.runs[0].first,
                "last_led": segment.runs[0].last,
            }
            for id_, segment in layout.segments.items()
            if id_ in readable and light_id == STRIP
        ],
        "runs": [
            {
                "entity_id": readable.get(id_),
                "gap": _kind_of_gap(layout) if id_ == STRIP else None,
                "leds": list(run),
                "positions": ends(positions, run),
                "pixels": ends(pixels, run),
            }
            for id_, run in layout.runs
            if light_id in (STRIP, id_)
        ],
        "leds_per_step": {
            entity_id: segment.leds_per_step for entity_id, segment in named.items()
        },
        "panels": {
            entity_id: {
                "width": segment.panel.width,
                "height": segment.panel.height,
                "positions": positions[segment.leds].tolist(),
                "pixels": pixels[segment.leds].tolist(),
            }
            for entity_id, segment in named.items()
            if segment.panel
        },
    }


def numbers_in(leds: Indices, layout: Layout) -> Indices:
    """Return each LED's number in an order, counted from 1, or else 0."""
    numbers = np.zeros(layout.led_count, np.intp)
    numbers[leds] = np.arange(len(leds)) + 1
    return numbers


def _kind_of_gap(layout: Layout) -> str | None:
    if not layout.segments:
        return None
    return "dark" if layout.dark_gaps else "lit"
