"""Reloads need no disk, and a full one loses nothing."""

import asyncio
from unittest.mock import patch

import pytest

from homeassistant.helpers.storage import Store
from homeassistant.util.file import WriteError
from tests.support.strip import BLUE, GREEN, RED


@pytest.fixture
def full_disk():
    return patch.object(Store, "_async_write_data", side_effect=WriteError("full"))


async def test_a_reload_on_a_full_disk_keeps_the_lights(strip, timeline, full_disk):
    await strip.on(color=RED)
    await timeline.advance(10)
    with full_disk:
        await strip.on(color=BLUE)
        await strip.set_options(frame_rate=30)
        assert strip.shows(BLUE)


async def test_a_failed_write_is_tried_again(strip, timeline, full_disk, caplog):
    await strip.on(color=RED, brightness=1)
    await timeline.advance(10)
    with full_disk:
        await strip.on(color=BLUE)
        await timeline.advance(30)
    await timeline.advance(30)
    await strip.restart(power_cut=True)
    assert strip.attributes()["rgb_color"] == BLUE
    assert caplog.text.count("could not be saved") == 1


async def test_presets_that_are_saved_around_a_reload_are_all_stored(hass, strip):
    saves = [asyncio.ensure_future(strip.call("save_preset", name="Before"))]
    reload = asyncio.ensure_future(strip.reload())
    while not reload.done() and len(saves) < 40:
        saves.append(
            asyncio.ensure_future(strip.call("save_preset", name=f"P{len(saves)}"))
        )
        await asyncio.sleep(0)
    await asyncio.gather(reload, *saves)
    wanted = {"Before", *(f"P{n}" for n in range(1, len(saves)))}
    assert wanted <= set(strip.attributes()["effect_list"])
    await strip.restart()
    assert wanted <= set(strip.attributes()["effect_list"])


async def test_undo_outlasts_a_reload(strip):
    await strip.on(color=GREEN)
    await strip.call("set_pixels", colors=[RED])
    await strip.reload()
    await strip.call("undo_pixels")
    assert strip.shows(GREEN)


async def test_a_preset_is_not_reported_once_leds_have_changed_hands(halves):
    left, right = halves.segments
    await halves.on(left, RED)
    await halves.on(right, BLUE)
    await halves.call("save_preset", name="Flag")
    await halves.edit_segment(right, first_led=10)
    assert halves.attributes(right)["effect"] == "Flag"
    await halves.edit_segment(left, last_led=9)
    assert halves.attributes(left)["effect"] == "off"
