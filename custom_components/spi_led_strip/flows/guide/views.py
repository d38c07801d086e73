"""What the LEDs show in each step of the guide, and where."""

from collections.abc import Mapping
from contextlib import suppress
from typing import Any

import numpy as np

from homeassistant.const import CONF_DEVICE
from homeassistant.core import HomeAssistant
from homeassistant.exceptions import HomeAssistantError

from ...const import CONF_LAST_LED, CONF_LED_COUNT
from ...settings.strip import Settings
from ...strip.device.spi.timing import Timing
from ...strip.render.highlights import GREEN, RED, WHITE, Highlight
from ...strip.runs import Run
from ..draft import Draft
from ..fields import LedSlider
from ..leds import Marks, StripLeds, view_of_runs
from ..preview import View
from .leds import GuideLeds

LOOK_LEDS = 12
_RED_LEDS = 20


class DraftLeds:
    """The LEDs on a draft's device. A virtual strip's are seen on its card."""

    def __init__(self, hass: HomeAssistant, draft: Draft) -> None:
        self.frame_length = LOOK_LEDS  # in LEDs
        self._hass, self._draft = hass, draft
        entry, node = draft.entry, draft.node
        self._real = GuideLeds(hass, node, draft.name, entry) if node else None
        self._virtual = StripLeds(entry if entry and not entry.unique_id else None)
        self._device = draft.settings.device
        self._is_strips_own = bool(entry and node == entry.unique_id)

    @property
    def failed(self) -> bool:
        """Return whether a fault keeps the latest highlights from showing."""
        return bool(self._real and self._real.failed)

    async def async_time(self) -> Timing | None:
        """Time the bus, if it is real and its chips go by time."""
        settings = self._draft.settings
        if self._real and settings.chip.pulses:
            return await self._real.async_time(settings)
        return None

    async def async_show(self, highlights: Marks) -> None:
        """Show highlights as the draft's settings would send them."""
        await self._async_follow_wled()
        if self._real:
            draft = self._draft
            trial = {CONF_DEVICE: self._device, CONF_LED_COUNT: self.frame_length}
            settings = Settings(draft.data | trial, draft.options)
            await self._real.async_show(highlights, settings)
        else:
            with suppress(HomeAssistantError):  # The preview's row says enough.
                await self._virtual.async_show(highlights)

    async def async_release(self) -> None:
        """Leave the LEDs as they were."""
        await (self._real or self._virtual).async_release()

    async def _async_follow_wled(self) -> None:
        """Go along with a strip that has followed its WLED to another address."""
        draft, former = self._draft, self._real
        if not (former and draft.entry and self._is_strips_own):
            return
        now = Settings.of(draft.entry)
        are_ddp = all(x.address and not x.universes for x in (now, draft.settings))
        if are_ddp and now.device != self._device:
            self._device = now.device
            self._real = GuideLeds(self._hass, now.device, draft.name, draft.entry)
            await former.async_release()


def look_view(die: str, words: str, _typed: Mapping[str, Any]) -> View[Marks]:
    """Return one channel on the first LEDs."""
    return View([Highlight(die, np.arange(LOOK_LEDS))], words, {"leds": LOOK_LEDS})


def length_view(longest: int, offered: int, typed: Mapping[str, Any]) -> View[Marks]:
    """Return the LED that is taken for the last in white, between green and red."""
    last = LedSlider(1, longest).nearest(typed.get(CONF_LED_COUNT), offered)
    highlights = [
        Highlight(GREEN, np.arange(last - 1)),
        Highlight(WHITE, np.arange(last - 1, last)),
        Highlight(RED, np.arange(last, min(last + _RED_LEDS, longest))),
    ]
    return View(highlights, "preview_length", {"last": last})


def room_view(rest: Run, typed: Mapping[str, Any]) -> View[Marks]:
    """Return the next run, out of the LEDs that no run has yet."""
    last = LedSlider(*rest).nearest(typed.get(CONF_LAST_LED), rest.last)
    return view_of_runs(Run(rest.first, last))
