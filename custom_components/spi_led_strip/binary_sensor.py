"""Whether the current limit is dimming a strip."""

from typing import override

from homeassistant.components.binary_sensor import (
    BinarySensorEntity,
    BinarySensorEntityDescription,
)
from homeassistant.const import EntityCategory
from homeassistant.core import HomeAssistant
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from .coordinator import StripConfigEntry
from .entity import StripEntity

PARALLEL_UPDATES = 0

CURRENT_LIMIT = BinarySensorEntityDescription(
    key="current_limit",
    translation_key="current_limit",
    entity_category=EntityCategory.DIAGNOSTIC,
)


async def async_setup_entry(
    hass: HomeAssistant,
    entry: StripConfigEntry,
    async_add_entities: AddConfigEntryEntitiesCallback,
) -> None:
    """Add the strip's current limit sensor."""
    async_add_entities([CurrentLimitSensor(entry.runtime_data, CURRENT_LIMIT)])


class CurrentLimitSensor(StripEntity, BinarySensorEntity):
    """On while the picture is dimmed to spare the supply."""

    @property
    @override
    def is_on(self) -> bool:
        return self.coordinator.data.limited
