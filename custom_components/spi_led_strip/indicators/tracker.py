"""Follows the entities that a strip's indicators show."""

import asyncio
from collections.abc import Callable
from dataclasses import replace
import math
from typing import Any

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import Event, EventStateChangedData, HomeAssistant, callback
from homeassistant.helpers.event import async_track_state_change_event
from homeassistant.util import dt as dt_util

from ..storage.state import StripStorage
from ..strip.render.bars import Bar
from .gauge import Gauge
from .saved import IndicatorMemory
from .settings import indicators_of

# Between two changes, so that no entity can make the LEDs blink three times a second.
_LEAST_SECONDS = 0.2


class Indicators:
    """A strip's gauges, which are read together."""

    def __init__(
        self,
        hass: HomeAssistant,
        entry: ConfigEntry,
        storage: StripStorage,
        changed: Callable[[], None],
    ) -> None:
        """Take a function to call when the bars change."""
        self.all = {indicator.id: indicator for indicator in indicators_of(entry)}
        self.bars: dict[str, Bar] = {}  # by indicator, the newest last
        self._hass, self._storage, self._changed = hass, storage, changed
        self._gauges: dict[str, Gauge] = {}
        self._changed_at = -math.inf
        self._timer: asyncio.TimerHandle | None = None
        self._stop_tracking: Callable[[], None] = lambda: None

    @callback
    def async_start(self) -> None:
        """Read the entities, and follow them from now on."""
        self._gauges = {
            id_: Gauge(indicator, self._storage.indicators.get(id_, IndicatorMemory()))
            for id_, indicator in self.all.items()
        }
        entity_ids = {indicator.entity_id for indicator in self.all.values()}
        self._stop_tracking = async_track_state_change_event(
            self._hass, entity_ids, self._async_state_changed
        )
        self._read()
        self._wait_for_countdowns()

    @callback
    def async_stop(self) -> None:
        """Stop following the entities."""
        self._stop_tracking()
        self._stop_timer()

    def is_on(self, id_: str) -> bool:
        """Return whether an indicator's switch lets it show."""
        return self._gauges[id_].memory.on

    @callback
    def async_switch(self, id_: str, *, on: bool) -> None:
        """Let an indicator show, or silence it."""
        gauge = self._gauges[id_]
        gauge.memory = replace(gauge.memory, on=on)
        self._async_update()

    def describe(self, id_: str) -> dict[str, Any]:
        """Return what an indicator does now, for a bug report."""
        if not (gauge := self._gauges.get(id_)):  # It waits for the reload.
            return {}
        lit = gauge.bar.length if gauge.bar else 0
        return {"on": gauge.memory.on, "leds_lit": lit}

    @callback
    def _async_state_changed(self, _event: Event[EventStateChangedData]) -> None:
        self._update_in(0)

    def _update_in(self, seconds: float) -> None:
        loop = self._hass.loop
        due = max(loop.time() + seconds, self._changed_at + _LEAST_SECONDS)
        if due < (self._timer.when() if self._timer else math.inf):
            self._stop_timer()
            self._timer = loop.call_at(due, self._async_update)

    def _stop_timer(self) -> None:
        if self._timer:
            self._timer.cancel()
            self._timer = None

    @callback
    def _async_update(self) -> None:
        before = self.bars
        self._read()
        if self.bars != before:
            self._changed_at = self._hass.loop.time()
            self._changed()
        self._stop_timer()
        self._wait_for_countdowns()

    def _read(self) -> None:
        now, gauges = dt_util.utcnow().timestamp(), self._gauges
        for gauge in gauges.values():
            gauge.read(self._hass.states.get(gauge.indicator.entity_id), now)
        self.bars = {id_: gauge.bar for id_, gauge in gauges.items() if gauge.bar}
        memories = {id_: gauge.memory for id_, gauge in gauges.items()}
        before, self._storage.indicators = self._storage.indicators, memories
        if memories != before:
            self._storage.async_save_soon()

    def _wait_for_countdowns(self) -> None:
        self._update_in(min((x.holds for x in self._gauges.values()), default=math.inf))
