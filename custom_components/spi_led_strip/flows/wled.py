"""The WLEDs that the forms offer, and their words on what to change in one."""

from collections.abc import Iterable

from yarl import URL

from homeassistant.core import HomeAssistant

from ..settings.strip import Settings
from ..strip.device.network.address import Address
from ..wled.board import Change, Wled
from ..wled.hosts import wled_hosts
from .words import async_words


def known_wleds(hass: HomeAssistant) -> dict[str, str]:
    """Return the name of each of Home Assistant's WLEDs, by its address for DDP."""
    return {str(Address(host)): x.title for x, host in wled_hosts(hass).items()}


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
