"""Takes the lights' changes to the LEDs, and tells when their first frame is out."""

import asyncio
from collections.abc import Callable, Sequence
from contextlib import suppress
import math

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import HomeAssistant, callback

from ..settings.strip import Settings
from ..strip.commands.changes import Changes
from ..strip.device.fault import BusError, Cause
from ..strip.device.transmitter import HUNG_SECONDS
from ..strip.render.bars import Bar, overlays_of
from ..strip.render.overlay import Overlay, Sprite
from ..strip.render.picture import Picture
from ..strip.render.stage import Stage
from .assembly import build_driver
from .faults import FaultRecord
from .handover import Handover


class Display:
    """A strip's stage and its driver."""

    def __init__(
        self,
        hass: HomeAssistant,
        entry: ConfigEntry,
        handover: Handover,
        reported: Callable[[], None],
    ) -> None:
        """Take a function to call for each picture's first frame, and each fault."""
        settings = Settings.of(entry)
        self.driver = build_driver(settings, self._report_from_thread)
        self.faults = FaultRecord(hass, entry)
        self._hass, self._handover, self._reported = hass, handover, reported
        self._sweep = settings.room.transition_style
        self._stage: Stage | None = None
        self._preview: tuple[Overlay, ...] = ()
        self.bars: Sequence[Bar] = ()  # of the indicators, from the next picture on
        self._drawn_bars: tuple[object, tuple[Overlay, ...]] = None, ()
        self._unshown = Changes()  # held back while the supply comes up
        self._number = 0  # of the latest picture
        self._sent: dict[int, asyncio.Future[BusError | None]] = {}  # by that number
        self._last_news = 0  # the latest picture that entities must be told of
        self._last_reported = 0
        self._closed = False

    @callback
    def async_show(self, changes: Changes, *, is_news: bool = True) -> None:
        """Set off towards the lights' looks; a fade starts once there is power."""
        lights, supply = self._handover.lights, self._handover.supply
        stage = self._stage = self._stage or Stage(lights.layout, lights.looks)
        now, lent = self.driver.now(), self._handover.loan
        self._unshown.extend(changes)
        held = not supply.powered and (lights.any_on or self._unshown.shows_overlay())
        if not held:
            stage.follow(lights.looks, self._unshown, now, self._sweep)
            self._unshown = Changes()
        picture = stage.picture
        overlays = self.indicator_overlays() + picture.overlays + self._preview
        picture = picture._replace(overlays=overlays)
        powered = supply.powered and not lent
        self._number = self.driver.show(picture, powered=powered, paced=not is_news)
        if is_news:
            self._last_news = self._number
        # No turn-off ends these, so they must not ask again of a switch that failed.
        wanted = (
            bool(self.indicator_overlays() or self._preview or lent)
            and not supply.failure
        )
        supply.async_need(math.inf if held or wanted else stage.dark_from - now)

    @callback
    def async_show_bars(self, bars: Sequence[Bar]) -> None:
        """Show what the indicators have moved to, without telling the entities."""
        self.bars = bars
        self.async_show(Changes(), is_news=False)

    def indicator_overlays(self) -> tuple[Overlay, ...]:
        """Return what the indicators lay over the lights as they are."""
        inputs = self.bars, all(x.while_off for x in self.bars) or self._parts_on()
        if inputs != self._drawn_bars[0]:
            self._drawn_bars = inputs, self._overlays_of(self.bars)
        return self._drawn_bars[1]

    @callback
    def async_preview(self, sprites: Sequence[Sprite], bars: Sequence[Bar]) -> None:
        """Lay sprites over all else, and bars over those, in place of the last."""
        self._preview = (Overlay.for_good(sprites),) if sprites else ()
        self._preview += self._overlays_of(bars)
        self.async_show(Changes())

    async def async_wait_for_frame(self) -> None:
        """Wait for the first frame of the picture that was just shown, or raise."""
        number, loop = self._number, self._hass.loop
        self._sent[number] = shown = loop.create_future()
        deadline = loop.call_later(
            HUNG_SECONDS, self._async_report, number, BusError(Cause.HUNG)
        )
        shown.add_done_callback(lambda _: deadline.cancel())
        if fault := await shown:
            raise self.faults.error(fault)

    async def async_close(self, last: Picture | None) -> None:
        """Send any last picture, and let go of the bus."""
        if last:
            powered = self._handover.supply.powered and not self._handover.loan
            self.driver.show(last, last=True, powered=powered)
        else:
            self.driver.stop()
        await self._hass.async_add_executor_job(self.driver.join)
        if self._sent:
            self._async_report(max(self._sent), BusError(Cause.HUNG))
        self._closed = True

    def _parts_on(self) -> list[bool]:
        return [look.on for look in self._handover.lights.looks.values()]

    def _overlays_of(self, bars: Sequence[Bar]) -> tuple[Overlay, ...]:
        return overlays_of(bars, self._handover.lights.layout, self._parts_on())

    def _report_from_thread(self, number: int, fault: BusError | None) -> None:
        with suppress(RuntimeError):  # A hung write may outlast the event loop.
            self._hass.loop.call_soon_threadsafe(self._async_report, number, fault)

    @callback
    def _async_report(self, number: int, fault: BusError | None) -> None:
        """Tell the entities, and then the waiting actions, how a picture went."""
        if self._closed:
            return
        # A later picture may have replaced one with news before that had a frame.
        is_first = number > self._last_reported
        has_news = self._last_reported < self._last_news or not is_first
        self._last_reported = max(number, self._last_reported)
        if has_news or fault or self.faults.present:
            self.faults.async_set(fault)
            self._reported()
        for sent in [sent for sent in self._sent if sent <= number]:
            if not (waiter := self._sent.pop(sent)).done():
                waiter.set_result(fault)
