"""Reconfigure and the options, left open while the strip changes."""

import pytest

from homeassistant.helpers import entity_registry as er
from tests.support.forms import assert_error, defaults
from tests.support.receivers import Receiver, serve_wled, wled_pages
from tests.support.strip import walk
from tests.test_config_flow import answer


async def open_options(strip):
    manager = strip.hass.config_entries.options
    step = await manager.async_init(strip.entry.entry_id)
    return lambda **answers: walk(strip.hass, manager, step, answers)


async def open_reconfigure(strip, **first_answers):
    """Stop at the first form or, given answers to that, at the second."""
    hass, step = strip.hass, await strip.begin_reconfigure()
    if first_answers:
        step = await answer(hass, step, first_answers)
        assert step["step_id"] == "wled_settings"
    return lambda **answers: walk(hass, hass.config_entries.flow, step, answers)


def store(strip, **data):
    entry = strip.entry
    strip.hass.config_entries.async_update_entry(entry, data=entry.data | data)


@pytest.fixture
def receivers(socket_enabled, aioclient_mock):
    """Return two of a WLED that has advice, as it is on another port than its own."""
    serve_wled(aioclient_mock, wled_pages())
    yield (receivers := (Receiver(), Receiver()))
    for receiver in receivers:
        receiver.switch_off()


async def test_options_store_only_what_was_changed(hass, add_strip):
    registry = er.async_get(hass)
    plug = registry.async_get_or_create("switch", "test", "1").entity_id
    strip = await add_strip(supply_switch=plug)
    submit = await open_options(strip)
    registry.async_update_entity(plug, new_entity_id="switch.plug")
    await hass.async_block_till_done()
    await strip.set_options(frame_rate=30, on_start="on")
    await submit(max_current_ma=900, on_start="off")
    assert strip.entry.options == {
        "default_transition": 0,
        "supply_switch": "switch.plug",
        "frame_rate": 30,
        "max_current_ma": 900,
        "on_start": "off",
    }


async def test_options_are_held_to_the_chip_as_it_is(add_strip):
    strip = await add_strip("apa102")
    forms = [await open_options(strip) for _ in range(3)]
    await strip.reconfigure(chip="ws2814")
    assert_error("options", await forms[0](clock_hz=9_000_000), "advanced", "SPI clock")
    step = await forms[1](color_order="rbg", frame_rate=30)
    assert_error("options", step, "color_order", "chip was changed")
    assert defaults(step)["frame_rate"] == 30
    await forms[2](dimming="pwm_only", frame_rate=30)
    assert strip.entry.options == {"default_transition": 0, "frame_rate": 30}


@pytest.mark.parametrize("open_form", [open_options, open_reconfigure])
async def test_a_form_for_a_deleted_strip_says_so(hass, strip, open_form):
    submit = await open_form(strip)
    await hass.config_entries.async_remove(strip.entry.entry_id)
    assert (await submit())["reason"] == "strip_removed"


@pytest.mark.parametrize("first_answers", [{}, {"led_count": 20}])
async def test_reconfigure_undoes_no_move_and_no_rename(
    hass, add_strip, receivers, first_answers
):
    strip = await add_strip("ws2812b", device=receivers[0].address)
    submit = await open_reconfigure(strip, **first_answers)
    store(strip, device=receivers[1].address, chip="apa102", is_wled=True)
    hass.config_entries.async_update_entry(strip.entry, title="Porch")
    await strip.set_options(frame_rate=30)
    assert (await submit(led_count=20))["reason"] == "reconfigure_successful"
    assert strip.entry.data == {
        "device": receivers[1].address,
        "chip": "apa102",
        "led_count": 20,
        "is_wled": True,
    }
    assert (strip.entry.title, strip.entry.unique_id) == ("Porch", receivers[1].address)
    assert (strip.entry.options["frame_rate"], receivers[1].shown) == (30, bytes(60))


async def test_a_change_here_wins_over_one_elsewhere(add_strip, receivers):
    strip = await add_strip(device=receivers[0].address)
    submit = await open_reconfigure(strip, device=receivers[1].address)
    store(strip, device="virtual", led_count=30)
    await submit()
    data = strip.entry.data
    assert (data["device"], data["led_count"]) == (receivers[1].address, 30)


@pytest.mark.parametrize("change", ["chip", "limit"])
async def test_changes_that_do_not_go_together(add_strip, receivers, change):
    strip = await add_strip("ws2812b")
    submit = await open_reconfigure(strip, device=receivers[0].address, led_count=500)
    if change == "chip":
        await strip.reconfigure(chip="ws2805")
    else:
        await strip.set_options(max_current_ma=100)
    before = dict(strip.entry.data)
    assert (await submit())["reason"] == "strip_changed"
    assert strip.entry.data == before


async def test_reconfigure_leaves_no_panel_ragged(add_strip):
    strip = await add_strip(segments=[(1, 12, {"panel_width": 4})])
    step = await strip.reconfigure(led_count=10, cut_segments=True)
    assert_error("config", step, "led_count", "panel")
