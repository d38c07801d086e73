"""The devices of a strip and its subentries, and the ids of their entities."""

from collections.abc import Iterable

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers import device_registry as dr
from homeassistant.helpers.translation import async_get_cached_translations

from ..const import DOMAIN
from ..indicators.settings import indicators_of
from ..settings.segments import segments_of
from ..settings.strip import Settings
from ..strip.layout import STRIP
from ..strip.runs import Run, write_runs


def device_key(entry: ConfigEntry, light_id: str) -> str:
    """Return what identifies a light's device: its entry's id, or its subentry's."""
    return entry.entry_id if light_id == STRIP else light_id


def unique_id(entry: ConfigEntry, light_id: str, key: str) -> str:
    """Return the unique id of an entity on a light's device."""
    return f"{device_key(entry, light_id)}_{key}"


def device_of(
    hass: HomeAssistant, entry: ConfigEntry, light_id: str
) -> dr.DeviceEntry | None:
    """Return the device of a light or an indicator, if it is registered."""
    identifier = DOMAIN, device_key(entry, light_id)
    return dr.async_get(hass).async_get_device_by_identifier(identifier, entry.entry_id)


def disabled_devices(hass: HomeAssistant, entry: ConfigEntry) -> set[str]:
    """Return the lights and indicators whose devices a user has disabled."""
    return {
        device.config_subentry_id or STRIP
        for device in dr.async_entries_for_config_entry(
            dr.async_get(hass), entry.entry_id
        )
        if device.disabled_by is dr.DeviceEntryDisabler.USER
    }


@callback
def async_register_devices(hass: HomeAssistant, entry: ConfigEntry) -> None:
    """Create or update the strip's device, and one below it for each subentry."""
    registry = dr.async_get(hass)
    settings = Settings.of(entry)
    chip, count = settings.chip, settings.led_count
    strip = registry.async_get_or_create(
        config_entry_id=entry.entry_id,
        identifiers={(DOMAIN, device_key(entry, STRIP))},
        name=entry.title,
        manufacturer=chip.manufacturer,
        model=chip.model,
        # The device's page shows this after the model.
        model_id=f"{count} {_led_or_leds(count == 1)}, {settings.device}",
    )

    def register(id_: str, name: str, kind: str, runs: Iterable[Run]) -> None:
        known, leds = device_of(hass, entry, id_), write_runs(runs)
        device = registry.async_get_or_create(
            config_entry_id=entry.entry_id,
            config_subentry_id=id_,
            identifiers={(DOMAIN, id_)},
            name=name,
            manufacturer=chip.manufacturer,
            # The settings show this under the subentry's name.
            model=f"{kind}, {_led_or_leds(leds.isdigit())} {leds}",
            via_device_id=strip.id,
        )
        if not known:
            registry.async_update_device(device.id, area_id=strip.area_id)

    for segment in segments_of(entry):
        register(segment.id, segment.name, chip.model, segment.ordered_runs)
    words = async_get_cached_translations(
        hass, hass.config.language, "config_subentries", DOMAIN
    )
    key = f"component.{DOMAIN}.config_subentries.indicator.entry_type"
    kind = words.get(key, chip.model)  # A language that was just chosen is not loaded.
    for indicator in indicators_of(entry):
        register(indicator.id, indicator.name, kind, [indicator.run])


def _led_or_leds(is_one: bool) -> str:
    return "LED" if is_one else "LEDs"
