"""Light groups, as the Group helper makes them."""

from pytest_homeassistant_custom_component.common import MockConfigEntry


async def light_group(hass, name, *members):
    options = {"group_type": "light", "name": name, "entities": list(members)}
    entry = MockConfigEntry(domain="group", title=name, options=options)
    entry.add_to_hass(hass)
    await hass.config_entries.async_setup(entry.entry_id)
    await hass.async_block_till_done()
    return f"light.{name}"
