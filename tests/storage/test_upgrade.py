"""What earlier releases stored opens whole.

Each released_<commit>.json holds what that commit stored, reported and showed.
be7342c's has a level a hair over 255, both in its state and in the preset Reading.
"""

import json
from pathlib import Path

import numpy as np
import pytest
from pytest_homeassistant_custom_component.common import MockConfigEntry

from homeassistant.helpers import entity_registry as er, issue_registry as ir
from tests.support.strip import DOMAIN, Strip


def sample(commit, name):
    path = Path(__file__).parent / f"released_{commit}.json"
    return json.loads(path.read_text())[name]


@pytest.fixture
def update(hass, hass_storage, kernel):
    """Return a function that starts a strip on what a release left."""

    async def start(released):
        device = kernel.devices["spidev0.0"]
        released["entry"]["data"]["device"] = str(device.path)
        entry = MockConfigEntry(domain=DOMAIN, **released["entry"])
        hass_storage[released["saved"]["key"]] = released["saved"]
        if presets := released.get("presets"):
            path = Path(hass.config.path(".storage", presets["key"]))
            path.parent.mkdir(exist_ok=True)
            await hass.async_add_executor_job(path.write_text, json.dumps(presets))
        entry.add_to_hass(hass)
        await hass.config_entries.async_setup(entry.entry_id)
        return Strip(hass, hass_storage, entry, device)

    return start


def entity_ids(strip):
    registry = er.async_get(strip.hass)
    registered = er.async_entries_for_config_entry(registry, strip.entry.entry_id)
    return {entity.unique_id: entity.entity_id for entity in registered}


def assert_as_released(strip, released):
    entities = entity_ids(strip)
    for unique_id, wanted in released["states"].items():
        entity = entities[unique_id]
        found = {"state": strip.state(entity), **strip.attributes(entity)}
        assert json.loads(json.dumps({key: found[key] for key in wanted})) == wanted
    if "leds" in released:  # An effect's are not recorded.
        assert strip.leds == pytest.approx(np.array(released["leds"]), abs=1.01 / 255)


@pytest.mark.parametrize(
    ("commit", "name"),
    [("5c99a58", "clocked"), ("5c99a58", "one_wire"), ("be7342c", "room")],
)
async def test_an_update_keeps_everything(update, commit, name):
    released = sample(commit, name)
    energy_kwh = released["saved"]["data"]["energy_kwh"]
    strip = await update(released)

    for _ in ("as it was stored", "as it is stored now"):
        assert_as_released(strip, released)
        assert strip.reading("energy") >= round(energy_kwh, 6)
        assert strip.entry.options == released["entry"]["options"]
        await strip.restart()


@pytest.mark.parametrize("rewritten", [False, True])
async def test_an_update_keeps_the_presets(hass, update, rewritten):
    released = sample("be7342c", "room")
    strip = await update(released)
    if rewritten:
        await strip.call("save_preset", name="New")  # This writes the whole file.
        await strip.restart()

    assert not ir.async_get(hass).issues
    for recall in released["recalls"]:
        await strip.on(entity_ids(strip)[recall["light"]], effect=recall["preset"])
        assert_as_released(strip, recall)
