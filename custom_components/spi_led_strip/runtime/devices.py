"""The devices of a strip and its segments, and the ids of their entities."""

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers import device_registry as dr

from ..const import DOMAIN
from ..settings.segments import segments_of
from ..settings.strip import Settings
from ..strip.layout import STRIP, Segment
from ..strip.runs import write_runs


def device_key(entry: ConfigEntry, light_id: str) -> str:
    """Return what identifies a light's device: its entry's id, or its subentry's."""
    return entry.entry_id if light_id == STRIP else light_id


def unique_id(entry: ConfigEntry, light_id: str, key: str) -> str:
    """Return the unique id of an entity on a light's device."""
    return f"{device_key(entry, light_id)}_{key}"


@callback
def async_register_devices(hass: HomeAssistant, entry: ConfigEntry) -> None:
    """Create or update a device for the strip, and one below it for each segment."""
    registry = dr.async_get(hass)
    chip = Settings.of(entry).chip
    strip = registry.async_get_or_create(
        config_entry_id=entry.entry_id,
        identifiers={(DOMAIN, device_key(entry, STRIP))},
        name=entry.title,
        manufacturer=chip.manufacturer,
        model=chip.model,
    )
    for segment in segments_of(entry):
        identifier = DOMAIN, device_key(entry, segment.id)
        known = registry.async_get_device_by_identifier(identifier, entry.entry_id)
        device = registry.async_get_or_create(
            config_entry_id=entry.entry_id,
            config_subentry_id=segment.id,
            identifiers={identifier},
            name=segment.name,
            manufacturer=chip.manufacturer,
            # The settings show this under the segment's name.
            model=f"{chip.model}, {_leds_text(segment)}",
            via_device_id=strip.id,
        )
        if not known:
            registry.async_update_device(device.id, area_id=strip.area_id)


def _leds_text(segment: Segment) -> str:
    runs = write_runs(segment.ordered_runs)
    return f"LED {runs}" if runs.isdigit() else f"LEDs {runs}"
