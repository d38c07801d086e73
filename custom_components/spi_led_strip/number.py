"""The effect speed of each light."""

from functools import partial
from typing import override

from homeassistant.components.number import (
    NumberEntity,
    NumberEntityDescription,
    NumberMode,
)
from homeassistant.const import PERCENTAGE, EntityCategory
from homeassistant.core import HomeAssistant
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from .actions.input import read_number
from .coordinator import StripConfigEntry
from .entity import StripEntity, async_add_for_each_light
from .strip.state.commands import SetSpeed
from .strip.state.look import FASTEST_SPEED, SLOWEST_SPEED

PARALLEL_UPDATES = 0

EFFECT_SPEED = NumberEntityDescription(
    key="effect_speed",
    translation_key="effect_speed",
    entity_category=EntityCategory.CONFIG,
    mode=NumberMode.SLIDER,
    native_min_value=SLOWEST_SPEED,
    native_max_value=FASTEST_SPEED,
    native_step=5,
    native_unit_of_measurement=PERCENTAGE,
)


async def async_setup_entry(
    hass: HomeAssistant,
    entry: StripConfigEntry,
    async_add_entities: AddConfigEntryEntitiesCallback,
) -> None:
    """Add an effect speed for each light."""
    speed_for = partial(EffectSpeed, entry.runtime_data, EFFECT_SPEED)
    async_add_for_each_light(entry, async_add_entities, speed_for)


class EffectSpeed(StripEntity, NumberEntity):
    """The pace of the effects that are sent to a light."""

    @property
    @override
    def native_value(self) -> float:
        return float(self.coordinator.lights.speeds[self.light_id])

    @override
    async def async_set_native_value(self, value: float) -> None:
        # Home Assistant's own range check lets NaN through.
        percent = read_number("value", value, SLOWEST_SPEED, FASTEST_SPEED)
        await self.async_command(SetSpeed(percent))
