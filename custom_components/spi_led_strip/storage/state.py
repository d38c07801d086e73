"""Keeps a strip's lights and energy over restarts, with few writes to disk."""

from typing import Any, override

import voluptuous as vol

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import HomeAssistant, callback
from homeassistant.exceptions import HomeAssistantError, UnsupportedStorageVersionError
from homeassistant.helpers.storage import Store

from ..const import DOMAIN, LOGGER
from ..strip.layout import Layout
from ..strip.state.lights import Lights
from .damage import DAMAGE, Losses
from .saved_lights import dump_lights, load_lights, upgrade_from_version_1

_VERSION = 2
_SAVE_DELAY = 9
_ENERGY = vol.Schema(vol.All(vol.Any(int, float), vol.Range(0, 1e12)))
# Energy is stored this far ahead of the sensor, so a power cut cannot turn it back.
_ENERGY_LEAD_HOURS = 0.25
_LEAST_ENERGY_LEAD_KWH = 0.0001


class _Store(Store[dict[str, Any]]):
    @override
    async def _async_migrate_func(
        self, old_major_version: int, old_minor_version: int, old_data: dict[str, Any]
    ) -> dict[str, Any]:
        if old_major_version == 1:
            upgrade_from_version_1(old_data["lights"])
        elif old_major_version != _VERSION:
            raise ValueError(f"there is no version {old_major_version}")
        return old_data


def _store(hass: HomeAssistant, entry: ConfigEntry) -> Store[dict[str, Any]]:
    return _Store(hass, _VERSION, f"{DOMAIN}.{entry.entry_id}", atomic_writes=True)


async def async_remove_stored(hass: HomeAssistant, entry: ConfigEntry) -> None:
    """Delete a strip's file."""
    await _store(hass, entry).async_remove()


class StripStorage:
    """One strip's file."""

    def __init__(self, hass: HomeAssistant, entry: ConfigEntry, layout: Layout) -> None:
        self.lights = Lights(layout)
        self.energy_kwh = 0.0
        self._store = _store(hass, entry)
        self._name = entry.title
        self._written: tuple[object, ...] = ()
        self._save_pending = False

    async def async_load(self) -> None:
        """Read the file. A light whose state cannot be read starts off."""
        losses = Losses()
        try:
            if (data := await self._store.async_load()) is not None:
                with losses.reading("the energy"):
                    self.energy_kwh = _ENERGY(data["energy_kwh"])
                self.lights = load_lights(data["lights"], self.lights.layout, losses)
        except UnsupportedStorageVersionError:
            self._store.make_read_only()
            LOGGER.warning(
                "The saved state of %s is from a newer release. It is left untouched,"
                " and no state is saved until you update SPI LED Strip",
                self._name,
            )
        except (HomeAssistantError, *DAMAGE) as error:
            losses.append(f"the lights ({error!r})")
        if losses:
            LOGGER.warning(
                "The damaged saved state of %s has lost %s",
                self._name,
                ", ".join(losses),
            )

    @callback
    def async_save_soon(self) -> None:
        """Save changed lights. Further changes do not put the write off."""
        if not self._save_pending and self._lights_state() != self._written:
            self._save_pending = True
            self._store.async_delay_save(self._dump, _SAVE_DELAY)

    async def async_cover_energy(self, kwh: float, watts: float) -> None:
        """Make sure that the file holds at least this much energy."""
        if kwh > self.energy_kwh:
            lead = max(watts / 1000 * _ENERGY_LEAD_HOURS, _LEAST_ENERGY_LEAD_KWH)
            await self.async_save(kwh + lead)

    async def async_save(self, energy_kwh: float) -> None:
        """Write the file now."""
        self.energy_kwh = energy_kwh
        await self._store.async_save(self._dump())

    def _lights_state(self) -> tuple[object, ...]:
        lights = self.lights.without_stream()
        return (*lights.looks.values(), *lights.styles.values())

    def _dump(self) -> dict[str, Any]:
        self._save_pending = False
        self._written = self._lights_state()
        lights = dump_lights(self.lights.without_stream())
        return {"lights": lights, "energy_kwh": self.energy_kwh}
