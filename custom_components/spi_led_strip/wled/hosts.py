"""Where Home Assistant's own WLED integration has its boards."""

from contextlib import suppress

from homeassistant.config_entries import ConfigEntry
from homeassistant.const import CONF_HOST
from homeassistant.core import HomeAssistant

from ..strip.device.fault import BusError
from ..strip.device.network.address import Address

WLED_DOMAIN = "wled"


def wled_hosts(hass: HomeAssistant) -> dict[ConfigEntry, str]:
    """Return the name or the IP address of each WLED."""
    hosts = {}
    for entry in hass.config_entries.async_entries(WLED_DOMAIN):
        with suppress(BusError):  # An ignored one has no host.
            # A port here is that of its web page.
            hosts[entry] = Address.parse(entry.data.get(CONF_HOST, "")).host
    return hosts
