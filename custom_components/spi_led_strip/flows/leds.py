"""A running strip as a form's LEDs, and the view of a run on them."""

from collections.abc import Sequence

import numpy as np

from homeassistant.config_entries import ConfigEntryState

from ..const import MOST_LEDS
from ..coordinator import StripConfigEntry, StripCoordinator
from ..strip.render.marks import GREEN, WHITE, Mark, most_channels, patches_for
from ..strip.runs import Run
from .preview import View


class StripLeds:
    """Lays marks over a strip's picture. With no strip running, nothing shows."""

    def __init__(self, entry: StripConfigEntry | None) -> None:
        self._entry = entry
        self._showing: StripCoordinator | None = None

    async def async_show(self, marks: Sequence[Mark]) -> None:
        """Show marks in place of all else."""
        if self._entry and self._entry.state is ConfigEntryState.LOADED:
            self._showing = strip = self._entry.runtime_data
            chip, led_count = strip.settings.chip, strip.settings.led_count
            most = most_channels(chip.channel_ma)
            strip.async_preview(patches_for(marks, led_count, chip.channels, most))

    async def async_release(self) -> None:
        """Bring the strip's picture back."""
        if self._showing:
            self._showing.async_preview([])
            self._showing = None


def view_of_runs(first: Run, *more: Run) -> View:
    """Return runs in green, with the LED that a form calls the last one white."""
    white = first.leds[-1:]
    green = np.zeros(MOST_LEDS, np.bool_)
    for run in (first, *more):
        green[min(run) - 1 : max(run)] = True
    green[white] = False
    marks = [Mark(GREEN, np.flatnonzero(green)), Mark(WHITE, white)]
    return View(marks, "preview_run", {"run": first, "last": first.last})
