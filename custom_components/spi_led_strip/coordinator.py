"""The one way from a strip's entities to its bus."""

import asyncio
from collections.abc import Coroutine
from contextlib import suppress
from datetime import timedelta
from enum import Enum, auto
from typing import Any, NamedTuple, override

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers.debounce import Debouncer
from homeassistant.helpers.update_coordinator import DataUpdateCoordinator

from .const import LOGGER
from .runtime.assembly import build_driver, build_layout, build_live_settings
from .runtime.batches import Batches
from .runtime.faults import FaultRecord
from .runtime.issues import Issue, async_set_issue
from .runtime.last_frame import last_picture
from .runtime.live_port import LivePort
from .runtime.supply_switch import SupplySwitch
from .settings.segments import segments_of
from .settings.strip import Settings
from .storage.presets import PresetStore
from .storage.state import StripStorage
from .strip.device.fault import BusError, Cause
from .strip.device.transmitter import HUNG_SECONDS
from .strip.layout import STRIP
from .strip.render.readback import read_pixels
from .strip.render.stage import Stage
from .strip.state.commands import EFFECT_NAMES, Addressed, TurnOff, needs_power
from .strip.state.lights import Lights
from .strip.state.motion import LIVE
from .strip.state.scenes import merge_commands
from .strip.wire.format import Decoded

type StripConfigEntry = ConfigEntry[StripCoordinator]

_READINGS_INTERVAL = timedelta(seconds=30)
_READINGS_DELAY = 1  # after a command; gathers a burst into one update
_MILLIJOULES_PER_KWH = 3.6e9


class Readings(NamedTuple):
    """Estimates for the frame on the LEDs."""

    milliamps: float
    watts: float
    energy_kwh: float
    asleep: int
    limited: bool


class _Phase(Enum):
    STARTING = auto()
    RUNNING = auto()
    STOPPING = auto()
    STOPPED = auto()


class StripCoordinator(DataUpdateCoordinator[Readings]):
    """Owns a strip's lights and the driver that shows them."""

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
            update_interval=_READINGS_INTERVAL,
            request_refresh_debouncer=self._readings_due,
        )
        self.settings = settings = Settings.of(entry)
        self.layout = build_layout(settings, segments_of(entry))
        self._driver = build_driver(settings, self._report_from_thread)
        self.faults = FaultRecord(hass, entry)
        self._storage = StripStorage(hass, entry, self.layout)
        self.presets = PresetStore(hass, entry, self.layout)
        self._stage = Stage(self.layout, self.lights.looks)
        self._earlier_kwh = 0.0
        self._supply = SupplySwitch(hass, entry, self._async_power_changed)
        live = build_live_settings(settings)
        self.live = live and LivePort(
            hass, entry, live, self.async_command, self._driver.follow_stream
        )
        self.effects = [name for name in EFFECT_NAMES if live or name != LIVE]
        self._batches = Batches(hass, entry, self._async_carry_out)
        # Those who wait for a picture's first frame, by its number.
        self._sent: dict[int, asyncio.Future[BusError | None]] = {}
        self._phase = _Phase.STARTING

    @property
    def lights(self) -> Lights:
        """Return the state of the strip's lights."""
        return self._storage.lights

    @property
    def frame(self) -> bytes:
        """Return the bytes that the LEDs were last sent."""
        return self._driver.shown.frame.data

    def effect_list(self, light_id: str) -> list[str]:
        """Return the effects and the presets that a light offers."""
        return self.effects + self.presets.names(light_id)

    def seen(self) -> Decoded:
        """Return how the LEDs look."""
        return self._driver.seen()

    def pixels(self, light_id: str) -> list[str]:
        """Return the colours that would paint a light as it is now."""
        return read_pixels(self.layout, self.lights.looks, light_id, self._driver.now())

    def frame_statistics(self) -> dict[str, float]:
        """Return counts and times of the frames so far."""
        return self._driver.statistics()

    async def async_start(self, *commands: Addressed) -> None:
        """Show the stored picture, as changed by any commands."""
        await self._storage.async_load()
        await self.presets.async_load()
        key, facts = self.presets.problem()
        async_set_issue(self.hass, self.config_entry, Issue.PRESETS, key, **facts)
        self.lights.drop_unavailable(self.effect_list)
        self._stage = Stage(self.layout, self.lights.looks)
        self._earlier_kwh = self._storage.energy_kwh
        await self.async_command(*commands)
        if self._phase is _Phase.STARTING:
            self._phase = _Phase.RUNNING
            if self.live:
                await self.live.async_open()
        self._storage.async_save_soon()

    async def async_command(self, *commands: Addressed) -> None:
        """Carry out commands, each with its light's id, and wait for the frame."""
        await self._batches.async_add(*commands)

    @override
    async def async_shutdown(self) -> None:
        """Send the last frame, let go of the bus and save."""
        if self._phase in (_Phase.STOPPING, _Phase.STOPPED):
            return
        self._batches.async_close()
        self._supply.async_stop()
        was_running, self._phase = self._phase is _Phase.RUNNING, _Phase.STOPPING
        await super().async_shutdown()
        if self.live:
            await self.live.async_close()
        if was_running:
            picture = last_picture(self.config_entry, self.settings, self.lights)
            self._driver.show(picture, last=True, powered=self._supply.powered)
        else:
            self._driver.stop()
        await self.hass.async_add_executor_job(self._driver.join)
        if self._sent:
            self._async_report(max(self._sent), BusError(Cause.HUNG))
        self._phase = _Phase.STOPPED
        await self.presets.async_close()
        if was_running:
            await self._storage.async_save(self._read().energy_kwh)

    @override
    async def _async_update_data(self) -> Readings:
        # An effect's frames have no action waiting on them to notice a hang.
        if self._driver.hung:
            self.faults.async_set(BusError(Cause.HUNG))
        readings = self._read()
        await self._storage.async_cover_energy(readings.energy_kwh, readings.watts)
        return readings

    def _read(self) -> Readings:
        shown = self._driver.shown
        load, volts = shown.frame.load, self.settings.chip.volts
        millijoules = shown.charge_mas(self._driver.now()) * volts
        return Readings(
            milliamps=load.milliamps,
            watts=load.milliamps * volts / 1000,
            energy_kwh=self._earlier_kwh + millijoules / _MILLIJOULES_PER_KWH,
            asleep=load.asleep,
            limited=shown.frame.limited,
        )

    async def _async_carry_out(self, commands: list[Addressed]) -> None:
        # A start must not wait for a switch, whose integration may load later.
        if self._phase is _Phase.RUNNING:
            needed = any(
                needs_power(c) or getattr(c, "takes_over", False) for _, c in commands
            )
            await self._supply.async_ready(needed=needed)
        if self._phase in (_Phase.STOPPING, _Phase.STOPPED):
            raise self._batches.stopped()
        number, loop = self._async_show(commands), self.hass.loop
        self._sent[number] = shown = loop.create_future()
        deadline = loop.call_later(
            HUNG_SECONDS, self._async_report, number, BusError(Cause.HUNG)
        )
        shown.add_done_callback(lambda _: deadline.cancel())
        if fault := await shown:
            raise self.faults.error(fault)

    @callback
    def _async_show(self, commands: list[Addressed]) -> int:
        now = self._driver.now()
        changes = self.lights.apply(merge_commands(self.lights, commands, now), now)
        sweep = self.settings.room.transition_style
        self._stage.follow(self.lights.looks, changes, now, sweep)
        number = self._driver.show(self._stage.picture, powered=self._supply.powered)
        self._supply.async_follow(self._stage.dark_from - now)
        return number

    @callback
    def _async_power_changed(self, cut: bool) -> None:
        if self._phase is _Phase.RUNNING or self._sent:
            self._async_show([(STRIP, TurnOff())] if cut else [])

    def _report_from_thread(self, number: int, fault: BusError | None) -> None:
        with suppress(RuntimeError):  # A hung write may outlast the event loop.
            self.hass.loop.call_soon_threadsafe(self._async_report, number, fault)

    @callback
    def _async_report(self, number: int, fault: BusError | None) -> None:
        """Tell the entities, and then the waiting actions, how a picture went."""
        if self._phase is _Phase.STOPPED:
            return
        self.faults.async_set(fault)
        self.async_update_listeners()
        for sent in [sent for sent in self._sent if sent <= number]:
            if not (waiter := self._sent.pop(sent)).done():
                waiter.set_result(fault)
        if self._phase is _Phase.RUNNING:
            self._storage.async_save_soon()
            self._readings_due.async_schedule_call()
