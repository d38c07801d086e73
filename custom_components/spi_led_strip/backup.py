"""Saves what is waiting to be written, before Home Assistant makes a backup."""

from homeassistant.core import HomeAssistant

from .palettes.library import async_get_library
from .runtime.strips import STRIPS


async def async_pre_backup(hass: HomeAssistant) -> None:
    """Save the colours that palettes have taken, and each strip's state."""
    await async_get_library(hass).async_flush()
    for strip in list(hass.data[STRIPS].values()):
        await strip.async_save()


async def async_post_backup(hass: HomeAssistant) -> None:
    """Have nothing to resume. Home Assistant takes no platform without this."""
