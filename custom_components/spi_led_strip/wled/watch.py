"""Notices a WLED that is gone, where the network drops its frames without a word."""

import asyncio
from collections.abc import Callable

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import HomeAssistant, callback

from ..runtime.faults import FaultRecord
from ..settings.strip import Settings
from ..strip.device.fault import BusError, NetworkCause
from ..strip.device.network.address import Address
from ..supply.consumer import StripSupply
from .api import async_read_wled

_SILENT_SECONDS = 90
_ASK_SECONDS = 30
_ASK_AGAIN_SECONDS = 10  # after no answer


@callback
def async_watch_wled(
    hass: HomeAssistant,
    entry: ConfigEntry,
    faults: FaultRecord,
    supply: StripSupply,
    changed: Callable[[], None],
) -> None:
    """Keep asking a strip's receiver, if it has one, until the entry is unloaded.

    A WLED may have been off at set-up. So a host that is not known to be one is asked
    for a while each time that it turns up, and then left in peace.
    """
    settings, now = Settings.of(entry), hass.loop.time

    async def watch(address: Address) -> None:
        is_wled, was_silent = settings.is_wled, False
        silent_at = now() + _SILENT_SECONDS
        while True:
            excused = not supply.powered or bool(faults.present and not is_wled)
            asks = not excused and (is_wled or now() < silent_at)
            answer = asks and await async_read_wled(hass, address, with_config=False)
            is_wled = is_wled or bool(answer)
            if answer or excused:
                silent_at = now() + _SILENT_SECONDS
            if (is_silent := is_wled and now() >= silent_at) != was_silent:
                fault = BusError(NetworkCause.SILENT, seconds=_SILENT_SECONDS)
                faults.async_set_silence(fault if is_silent else None)
                changed()
            was_silent = is_silent
            await asyncio.sleep(_ASK_SECONDS if answer else _ASK_AGAIN_SECONDS)

    if settings.address:
        entry.async_create_background_task(hass, watch(settings.address), "WLED watch")
