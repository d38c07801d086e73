"""The one way from a strip's entities to its bus."""

from collections.abc import Callable, Coroutine, Sequence
from datetime import timedelta
from enum import Enum, auto
from typing import Any, override

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import HomeAssistant, callback
from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers.debounce import Debouncer
from homeassistant.helpers.update_coordinator import DataUpdateCoordinator

from .const import LOGGER
from .indicators.tracker import Indicators
from .runtime.assembly import build_layout, build_live_settings
from .runtime.batches import Batches
from .runtime.display import Display
from .runtime.handover import Handover
from .runtime.last_frame import last_picture
from .runtime.live_port import LivePort
from .runtime.readings import Readings
from .settings.segments import segments_of
from .settings.strip import Settings
from .strip.commands.command import Addressed, Command, SetFeed, needs_power
from .strip.commands.lights import Lights
from .strip.commands.scenes import merge_commands
from .strip.device.fault import BusError, Cause
from .strip.layout import STRIP
from .strip.render.bars import Bar
from .strip.render.overlay import Sprite
from .strip.render.readback import read_pixels
from .strip.state.motion import EFFECT_NAMES, LIVE
from .strip.wire.format import Decoded
from .wled.watch import async_watch_wled

type StripConfigEntry = ConfigEntry[StripCoordinator]

_READINGS_INTERVAL = timedelta(seconds=30)
_READINGS_DELAY = 1  # after a command; gathers a burst into one update


class _Phase(Enum):
    STARTING = auto()
    RUNNING = auto()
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
        self._handover = handover = Handover.of(hass, entry, self.layout)
        self._display = Display(hass, entry, handover, self._async_reported)
        self._driver, self.faults = self._display.driver, self._display.faults
        self.presets = handover.presets
        self.indicators = Indicators(
            hass, entry, handover.state, self._async_bars_changed
        )
        self._batches = Batches(hass, entry, self._async_carry_out)
        live = build_live_settings(settings)
        self.live = live and LivePort(
            hass, entry, live, handover, self.async_command, self._driver.follow_stream
        )
        self.effects = [name for name in EFFECT_NAMES if live or name != LIVE]
        self._lit_at_reading: set[str] = set()  # indicators
        self._phase = _Phase.STARTING

    @property
    def lights(self) -> Lights:
        """Return the state of the strip's lights."""
        return self._handover.lights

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

    async def async_start(self) -> None:
        """Show the picture from before the reload, or the stored one."""
        await self._handover.async_take_over(self.settings, self.layout)
        if self._phase is _Phase.STARTING:
            self._handover.carry_out = self._async_carry_out_now
            self.indicators.async_start()
            self._handover.note_lit_indicators({*self.indicators.bars})
            self._display.bars = [*self.indicators.bars.values()]
        try:
            await self.async_command()
        except HomeAssistantError:
            # A receiver may just be off. The driver finds it as soon as it is back.
            if not (self.faults.present and self.faults.present.is_remote):
                raise
        if self._phase is _Phase.STARTING:
            self._phase = _Phase.RUNNING
            async_watch_wled(
                self.hass,
                self.config_entry,
                self.faults,
                self._handover.supply,
                self.async_update_listeners,
            )
            if self.live:
                await self.live.async_open()

    async def async_command(self, *commands: Addressed) -> None:
        """Carry out commands, each with its light's id, and wait for the frame."""
        if any(needs_power(command) for _, command in commands):
            await self._async_command_with_power(*commands)
        else:
            await self._batches.async_add(*commands)

    async def async_switch_indicator(self, id_: str, *, on: bool) -> None:
        """Let an indicator show or silence it, and wait for the frame."""
        self.indicators.async_switch(id_, on=on)
        self.async_update_listeners()
        if id_ in self.indicators.bars and self._display.indicator_overlays():
            await self._async_command_with_power()
        else:
            await self._batches.async_add()

    @callback
    def async_preview(self, sprites: Sequence[Sprite], *bars: Bar) -> None:
        """Lay sprites over all that the strip shows, until none are given."""
        if self._phase is _Phase.RUNNING:
            self._handover.supply.failure = None
            self._display.async_preview(sprites, bars)

    async def async_lend_bus(self) -> Callable[[], None]:
        """Power the strip and close its bus, until the function returned is called."""
        handover, loan = self._handover, object()

        @callback
        def give_back() -> None:
            if handover.loan is loan:
                handover.loan = None
                handover.carry_out()

        handover.loan = loan
        try:
            await self._async_command_with_power()
        except BaseException:
            give_back()
            raise
        return give_back

    @override
    async def async_shutdown(self) -> None:
        """Send the last frame, let go of the bus, and hand over or save."""
        if self._phase is _Phase.STOPPED:
            return
        entry, handover = self.config_entry, self._handover
        self._batches.async_close()
        self.indicators.async_stop()
        was_running, self._phase = self._phase is _Phase.RUNNING, _Phase.STOPPED
        handover.carry_out = handover.apply
        await super().async_shutdown()
        if self.live:
            await self.live.async_close()
        if not was_running:
            handover.supply.async_leave()
            await self._display.async_close(None)
            return
        # Only a reload goes on with the stream and the indicators.
        if is_final := bool(entry.disabled_by) or self.hass.is_stopping:
            handover.apply(SetFeed(None))
            self._display.bars = ()  # Left lit, they would go on to tell untruths.
        last = last_picture(entry, self.settings, self.lights)
        overlays = self._display.indicator_overlays() + last.overlays
        await self._display.async_close(last._replace(overlays=overlays))
        handover.energy_kwh = self._read().energy_kwh
        if is_final:
            await handover.state.async_save(handover.energy_kwh)

    @override
    async def _async_update_data(self) -> Readings:
        # An effect's frames have no action waiting on them to notice a hang.
        if self._driver.hung:
            self.faults.async_set(BusError(Cause.HUNG))
        readings, self._lit_at_reading = self._read(), set(self.indicators.bars)
        await self._handover.state.async_cover_energy(
            readings.energy_kwh, readings.watts
        )
        return readings

    def _read(self) -> Readings:
        driver, volts = self._driver, self.settings.chip.volts
        return Readings.of(driver.shown, driver.now(), volts, self._handover.energy_kwh)

    async def _async_command_with_power(self, *commands: Addressed) -> None:
        """Change the state at once, and wait for the supply and then for the frame."""
        supply = self._handover.supply
        supply.async_prepare()
        was_powered = supply.powered
        await self._batches.async_add(*commands)
        if was_powered and supply.powered:
            return
        await supply.async_wait()
        if self._phase is not _Phase.STOPPED:  # Or a reload shows it.
            await self._batches.async_add()

    async def _async_carry_out(self, commands: list[Addressed]) -> None:
        now = self._driver.now()
        commands = merge_commands(self.lights, commands, now)
        self._display.async_show(self.lights.apply(commands, now))
        await self._display.async_wait_for_frame()

    @callback
    def _async_carry_out_now(self, *commands: Command) -> None:
        self._batches.async_send()  # Those that came first go first.
        addressed = [(STRIP, command) for command in commands]
        self._display.async_show(self.lights.apply(addressed, self._driver.now()))
        self.async_update_listeners()

    @callback
    def _async_bars_changed(self) -> None:
        bars = self.indicators.bars
        self._handover.note_lit_indicators({*bars})
        self._display.async_show_bars([*bars.values()])
        if bars.keys() != self._lit_at_reading:
            self._readings_due.async_cancel()  # put off for as long as they move
            self._readings_due.async_schedule_call()

    @callback
    def _async_reported(self) -> None:
        self.async_update_listeners()
        self._handover.state.async_save_soon()
        if self._phase is _Phase.RUNNING:
            self._readings_due.async_schedule_call()
