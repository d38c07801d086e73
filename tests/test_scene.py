"""Each preset is a scene."""

import errno

import pytest

from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers import entity_registry as er
from tests.support.strip import BLUE, GREEN, RED


async def test_scenes_come_and_go_with_their_presets(hass, halves):
    await halves.on(color=RED)
    await halves.call("save_preset", halves.segments[0], name="Left")
    await halves.call("save_preset", name="All")
    await halves.on(color=BLUE)
    await halves.call("scene.turn_on", "scene.strip_left")
    assert halves.shows(RED, BLUE)
    await halves.call("scene.turn_on", "scene.strip_all")
    assert halves.attributes()["effect"] == "All"
    await halves.call("delete_preset", name="All")
    await hass.async_block_till_done()
    assert hass.states.async_entity_ids("scene") == ["scene.strip_left"]
    assert not er.async_get(hass).async_get("scene.strip_all")


async def test_a_scene_outlasts_a_rename_and_a_replacement(hass, strip):
    await strip.call("save_preset", name="Old")
    await strip.call("edit_preset", name="Old", new_name="New")
    assert strip.attributes("scene.strip_old")["friendly_name"] == "Strip New"
    await strip.on(color=GREEN)
    await strip.call("save_preset", name="New")
    await strip.off()
    await strip.restart()
    assert hass.states.async_entity_ids("scene") == ["scene.strip_old"]
    await strip.call("scene.turn_on", "scene.strip_old")
    assert strip.shows(GREEN)


async def test_a_scene_is_unavailable_with_its_strip(strip, timeline):
    await strip.call("save_preset", name="Dark")
    strip.device.write_error = errno.EIO
    with pytest.raises(HomeAssistantError):
        await strip.on()
    assert strip.state("scene.strip_dark") == "unavailable"
    strip.device.heal()
    await timeline.advance(3)
    assert strip.state("scene.strip_dark") == "unknown"
