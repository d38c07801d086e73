"""The WLEDs that the forms offer, and their words on what to change in one."""

from collections.abc import Iterable
from contextlib import suppress

from yarl import URL

from homeassistant.const import CONF_HOST
from homeassistant.core import HomeAssistant

from ..settings.strip import Settings
from ..strip.device.address import Address
from ..strip.device.fault import BusError
from ..strip.device.wled import Change, Wled
from .words import async_words

_WLED_DOMAIN = "wled"


def known_wleds(hass: HomeAssistant) -> dict[str, str]:
    """Return the name of each of Home Assistant's WLEDs, by its address for DDP."""
    names = {}
    for entry in hass.config_entries.async_entries(_WLED_DOMAIN):
        with suppress(BusError):  # An ignored one has no host.
            # A port here is that of its web page.
            host = Address.parse(entry.data.get(CONF_HOST, "")).host
            names[str(Address(host))] = entry.title
    return names


async def async_advice(
    hass: HomeAssistant, settings: Settings, wled: Wled, changes: Iterable[Change]
) -> dict[str, object]:
    """Return the facts of the form that lists changes. No text of WLED's is in them."""
    assert settings.address
    counts = {"led_count": settings.led_count, "wled_count": wled.led_count}
    lines = [f"- {await async_words(hass, change, **counts)}" for change in changes]
    host = settings.address.host
    url = URL.build(scheme="http", host=host.partition("%")[0])
    return {"host": host, "url": url, "changes": "\n".join(lines)}
