"""Whether the current limit is dimming a strip, and whether a stream runs."""

from typing import override

from homeassistant.components.binary_sensor import (
    BinarySensorEntity,
    BinarySensorEntityDescription,
)
from homeassistant.const import EntityCategory, Platform
from homeassistant.core import HomeAssistant
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from .coordinator import StripConfigEntry
from .entity import StripEntity, async_remove_stale

PARALLEL_UPDATES = 0

CURRENT_LIMIT = BinarySensorEntityDescription(
    key="current_limit",
    translation_key="current_limit",
    entity_category=EntityCategory.DIAGNOSTIC,
)
RECEIVING = BinarySensorEntityDescription(key="receiving", translation_key="receiving")


async def async_setup_entry(
    hass: HomeAssistant,
    entry: StripConfigEntry,
    async_add_entities: AddConfigEntryEntitiesCallback,
) -> None:
    """Add the strip's binary sensors."""
    async_add_entities([CurrentLimitSensor(entry.runtime_data, CURRENT_LIMIT)])
    if entry.runtime_data.strip.live:
        async_add_entities([ReceivingSensor(entry.runtime_data, RECEIVING)])
    else:
        async_remove_stale(hass, entry, Platform.BINARY_SENSOR, RECEIVING.key)


class CurrentLimitSensor(StripEntity, BinarySensorEntity):
    """On while the picture is dimmed to spare the supply."""

    @property
    @override
    def is_on(self) -> bool:
        return self.coordinator.data.limited


class ReceivingSensor(StripEntity, BinarySensorEntity):
    """On while another program streams pixels."""

    @property
    @override
    def is_on(self) -> bool:
        return bool(self.strip.live and self.strip.live.receiving)
