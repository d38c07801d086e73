"""Keeps the entities that settings name up to date when they are renamed."""

from homeassistant.const import CONF_ENTITY_ID
from homeassistant.core import Event, HomeAssistant, callback
from homeassistant.helpers import entity_registry as er

from ..const import DOMAIN, SUBENTRY_INDICATOR
from ..settings.options import Supply
from ..supply.consumer import async_rename_switch


@callback
def async_follow_renames(hass: HomeAssistant) -> None:
    """Follow them for every strip, also one that is disabled or could not start."""

    @callback
    def follow(event: Event[er.EventEntityRegistryUpdatedData]) -> None:
        if event.data["action"] != "update" or "old_entity_id" not in event.data:
            return
        old, new = event.data["old_entity_id"], event.data["entity_id"]
        async_rename_switch(hass, old, new)
        for entry in hass.config_entries.async_entries(DOMAIN):
            if entry.options.get(Supply.switch.key) == old:
                options = {**entry.options, Supply.switch.key: new}
                hass.config_entries.async_update_entry(entry, options=options)
            for indicator in entry.get_subentries_of_type(SUBENTRY_INDICATOR):
                if indicator.data[CONF_ENTITY_ID] == old:
                    data = {**indicator.data, CONF_ENTITY_ID: new}
                    hass.config_entries.async_update_subentry(
                        entry, indicator, data=data
                    )

    hass.bus.async_listen(er.EVENT_ENTITY_REGISTRY_UPDATED, follow)
