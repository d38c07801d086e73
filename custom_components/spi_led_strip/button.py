"""The button that checks a strip's wiring."""

from typing import override

from homeassistant.components.button import (
    ButtonDeviceClass,
    ButtonEntity,
    ButtonEntityDescription,
)
from homeassistant.const import EntityCategory
from homeassistant.core import HomeAssistant
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from .coordinator import StripConfigEntry
from .entity import StripEntity
from .strip.commands.command import Identify

PARALLEL_UPDATES = 0

IDENTIFY = ButtonEntityDescription(
    key="identify",
    device_class=ButtonDeviceClass.IDENTIFY,
    entity_category=EntityCategory.DIAGNOSTIC,
)


async def async_setup_entry(
    hass: HomeAssistant,
    entry: StripConfigEntry,
    async_add_entities: AddConfigEntryEntitiesCallback,
) -> None:
    """Add the strip's Identify button."""
    async_add_entities([IdentifyButton(entry.runtime_data, IDENTIFY)])


class IdentifyButton(StripEntity, ButtonEntity):
    """Shows red, green and blue, and then marks the first and last LED."""

    @override
    async def async_press(self) -> None:
        await self.async_command(Identify())
