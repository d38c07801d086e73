"""The palette of each light."""

from functools import partial
from typing import override

from homeassistant.components.select import SelectEntity, SelectEntityDescription
from homeassistant.core import HomeAssistant
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from .const import ATTR_COLORS
from .coordinator import StripConfigEntry
from .entity import StripEntity, async_add_for_each_light
from .palettes.library import async_get_library
from .strip.color import to_hex

PARALLEL_UPDATES = 0

PALETTE = SelectEntityDescription(key="palette", translation_key="palette")


async def async_setup_entry(
    hass: HomeAssistant,
    entry: StripConfigEntry,
    async_add_entities: AddConfigEntryEntitiesCallback,
) -> None:
    """Add a palette for each light."""
    palette_for = partial(PaletteSelect, entry.runtime_data, PALETTE)
    async_add_for_each_light(entry, async_add_entities, palette_for)


class PaletteSelect(StripEntity, SelectEntity):
    """The colours of the effects that are sent to a light."""

    @property
    @override
    def current_option(self) -> str:
        return self.style.palette_name

    @property
    @override
    def options(self) -> list[str]:
        options = async_get_library(self.hass).options
        # A light keeps its palette while the palettes' file cannot be read.
        return (
            options
            if self.current_option in options
            else [*options, self.current_option]
        )

    @property
    @override
    def extra_state_attributes(self) -> dict[str, list[str]]:
        return {ATTR_COLORS: [to_hex(color) for color in self.style.colors]}

    @override
    def _reported(self) -> object:
        return self.current_option, self.options, self.style.colors

    @override
    async def async_select_option(self, option: str) -> None:
        library, palette = async_get_library(self.hass), self.style.palette
        if option in library.options:
            palette = library.read_palette(PALETTE.key, option)
        await self.async_set_style("palette", palette)
