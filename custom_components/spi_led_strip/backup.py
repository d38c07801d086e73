"""Saves what is waiting to be written, before Home Assistant makes a backup."""

from homeassistant.core import HomeAssistant

from .runtime.strips import STRIPS


async def async_pre_backup(hass: HomeAssistant) -> None:
    """Save each strip's state."""
    for strip in list(hass.data.get(STRIPS, {}).values()):
        await strip.async_save()


async def async_post_backup(hass: HomeAssistant) -> None:
    """Have nothing to resume. Home Assistant takes no platform without this."""
