"""Whatever was saved loads again unchanged."""

from pytest_homeassistant_custom_component.common import MockConfigEntry

from homeassistant.helpers.storage import get_internal_store_manager
from tests.support.strip import DOMAIN

from .strip import HouseStrip


def reports_of_copy(house, strip):
    """Start another strip on a copy of one's files, and return what that reports."""
    entry, ids = strip.entry, [strip.entry.entry_id, *strip.entry.subentries]

    def renamed(text):
        for id_ in ids:
            text = text.replace(f'"{id_}"', f'"COPY{id_}"')
        return text

    for path, text in house.disk.files_of(entry).items():
        name = path.name.replace(entry.entry_id, f"COPY{entry.entry_id}")
        path.with_name(name).write_text(renamed(text))
        # Home Assistant lists its files once, when it starts.
        get_internal_store_manager(house.hass).async_invalidate(name)
    house.kernel.add_device("spidev0.1")
    device = house.kernel.devices["spidev0.1"]
    copy = MockConfigEntry(
        domain=DOMAIN,
        entry_id=f"COPY{entry.entry_id}",
        title="Copy",
        data=entry.data | {"device": str(device.path)},
        options=entry.options | {"supply_switch": None},
        subentries_data=[
            x.as_dict() | {"subentry_id": f"COPY{x.subentry_id}"}
            for x in entry.get_subentries_of_type("segment")
        ],
    )
    house.finish(house.hass.config_entries.async_add(copy))
    reports = HouseStrip(house.hass, copy, device, house.callers).reports().values()
    house.finish(house.hass.config_entries.async_remove(copy.entry_id))
    return dict(zip(strip.lights, reports, strict=True))
