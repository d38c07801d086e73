"""The switch that silences each indicator."""

from typing import Any, override

from homeassistant.components.switch import SwitchEntity, SwitchEntityDescription
from homeassistant.const import EntityCategory
from homeassistant.core import HomeAssistant
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from .coordinator import StripConfigEntry, StripCoordinator
from .entity import StripEntity

PARALLEL_UPDATES = 0

# As a setting, it is left out when an area's switches are turned off.
INDICATOR = SwitchEntityDescription(
    key="indicator", translation_key="indicator", entity_category=EntityCategory.CONFIG
)


async def async_setup_entry(
    hass: HomeAssistant,
    entry: StripConfigEntry,
    async_add_entities: AddConfigEntryEntitiesCallback,
) -> None:
    """Add a switch in each indicator's subentry."""
    for id_ in entry.runtime_data.strip.indicators.all.keys() & entry.subentries.keys():
        switch = IndicatorSwitch(entry.runtime_data, id_)
        async_add_entities([switch], config_subentry_id=id_)


class IndicatorSwitch(StripEntity, SwitchEntity):
    """On while the indicator may show its entity."""

    def __init__(self, coordinator: StripCoordinator, indicator_id: str) -> None:
        super().__init__(coordinator, INDICATOR, indicator_id)
        self._id = indicator_id

    @property
    @override
    def is_on(self) -> bool:
        return self.strip.indicators.is_on(self._id)

    @override
    async def async_turn_on(self, **kwargs: Any) -> None:
        await self._async_switch(on=True)

    @override
    async def async_turn_off(self, **kwargs: Any) -> None:
        await self._async_switch(on=False)

    async def _async_switch(self, *, on: bool) -> None:
        self.strip.indicators.async_switch(self._id, on=on)
        self._written = self.available, self._reported()
        self.async_write_ha_state()
        await self.strip.async_wait_for_indicator(self._id)
