"""What the first release stored opens whole.

released_5c99a58.json holds what that commit stored, reported and showed.
"""

import json
from pathlib import Path

import numpy as np
import pytest
from pytest_homeassistant_custom_component.common import MockConfigEntry

from homeassistant.helpers import entity_registry as er
from tests.support.strip import DOMAIN, Strip

RELEASED = (Path(__file__).parent / "released_5c99a58.json").read_text()


@pytest.mark.parametrize("name", ["clocked", "one_wire"])
async def test_an_update_keeps_everything(hass, hass_storage, kernel, name):
    released, device = json.loads(RELEASED)[name], kernel.devices["spidev0.0"]
    released["entry"]["data"]["device"] = str(device.path)
    entry = MockConfigEntry(domain=DOMAIN, **released["entry"])
    hass_storage[released["saved"]["key"]] = released["saved"]
    energy_kwh = released["saved"]["data"]["energy_kwh"]
    entry.add_to_hass(hass)
    await hass.config_entries.async_setup(entry.entry_id)
    strip = Strip(hass, hass_storage, entry, device)

    for _ in ("as it was stored", "as it is stored now"):
        registered = er.async_entries_for_config_entry(
            er.async_get(hass), entry.entry_id
        )
        states = {e.unique_id: hass.states.get(e.entity_id) for e in registered}
        for unique_id, wanted in released["states"].items():
            found = {"state": states[unique_id].state, **states[unique_id].attributes}
            assert json.loads(json.dumps({key: found[key] for key in wanted})) == wanted
        assert strip.leds == pytest.approx(np.array(released["leds"]), abs=1.01 / 255)
        assert strip.reading("energy") >= round(energy_kwh, 6)
        assert entry.options == released["entry"]["options"]
        await strip.restart()
