"""The one way from Home Assistant to a strip, for as long as its entry is set up."""

from collections.abc import Coroutine
from datetime import timedelta
from typing import Any, override

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers.debounce import Debouncer
from homeassistant.helpers.update_coordinator import DataUpdateCoordinator

from .const import LOGGER
from .runtime.readings import Readings
from .runtime.strips import strip_of
from .wled.watch import async_watch_wled

type StripConfigEntry = ConfigEntry[StripCoordinator]

_READINGS_INTERVAL = 30  # seconds
_READINGS_DELAY = 1  # after a command; gathers a burst into one update


class StripCoordinator(DataUpdateCoordinator[Readings]):
    """Starts and stops a strip, tells its entities of changes, and takes readings."""

    config_entry: StripConfigEntry

    def __init__(self, hass: HomeAssistant, entry: StripConfigEntry) -> None:
        self._readings_due: Debouncer[Coroutine[Any, Any, None]] = Debouncer(
            hass, LOGGER, cooldown=_READINGS_DELAY, immediate=False
        )
        super().__init__(
            hass,
            LOGGER,
            config_entry=entry,
            name=entry.title,
            update_interval=timedelta(seconds=_READINGS_INTERVAL),
            request_refresh_debouncer=self._readings_due,
        )
        self.strip = strip_of(hass, entry)
        self._lit_at_reading: frozenset[str] = frozenset()  # indicators

    async def async_start(self) -> None:
        """Show the picture from before the reload, or the stored one."""
        await (strip := self.strip).async_start(self)
        if strip.is_running:
            async_watch_wled(
                self.hass,
                self.config_entry,
                strip.faults,
                strip.supply,
                self.async_update_listeners,
            )

    @override
    async def async_shutdown(self) -> None:
        """Stop the strip, once."""
        if not self._shutdown_requested:
            await super().async_shutdown()
            await self.strip.async_stop()

    @callback
    def async_picture_shown(self) -> None:
        """Tell the entities now, and the sensors shortly."""
        self.async_update_listeners()
        if self.strip.is_running:
            self._readings_due.async_schedule_call()

    @callback
    def async_indicators_moved(self) -> None:
        """Take a reading once indicators that came or went have stopped moving."""
        if self.strip.indicators.lit != self._lit_at_reading:
            self._readings_due.async_cancel()
            self._readings_due.async_schedule_call()

    @override
    async def _async_update_data(self) -> Readings:
        self._lit_at_reading = self.strip.indicators.lit
        return await self.strip.async_take_readings()
