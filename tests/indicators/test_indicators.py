"""The state of the house on a few LEDs."""

import asyncio
from datetime import timedelta
from itertools import pairwise

import pytest
from pytest_homeassistant_custom_component.common import async_capture_events

from custom_components.spi_led_strip.diagnostics import (
    async_get_config_entry_diagnostics,
)
from homeassistant.const import EVENT_STATE_CHANGED
from homeassistant.helpers import (
    area_registry as ar,
    device_registry as dr,
    entity_registry as er,
)
from homeassistant.setup import async_setup_component
from homeassistant.util import dt as dt_util
from tests.supply.test_supply_switch import RELAY, Relay
from tests.support.datasheets import output_for
from tests.support.strip import BLACK, BLUE, GREEN, RED, close_to

DOOR, LEVEL, WASHER = "binary_sensor.door", "sensor.level", "sensor.washer"
FULL_RED = {"color": RED, "brightness": 255}


@pytest.fixture
async def door(halves, tell):
    """Return a strip whose last three LEDs show a door, which is open."""
    await tell(DOOR, "on")
    await halves.add_indicator(DOOR, 10, 12, **FULL_RED)
    return halves


def in_seconds(seconds):
    return (dt_util.utcnow() + timedelta(seconds=seconds)).isoformat()


async def test_a_state_shows_on_a_light_that_is_off(door, tell):
    assert door.shows(BLACK, BLACK, BLACK, RED)
    assert {door.state(x) for x in (door.light, *door.segments)} == {"off"}
    await tell(DOOR, "off")
    assert door.shown.asleep.all()


@pytest.mark.parametrize(
    "look", [{"color": BLUE, "brightness": 3}, {"effect": "ocean"}]
)
async def test_it_has_its_own_brightness_over_any_look(halves, tell, timeline, look):
    await halves.add_indicator(DOOR, 12, 12, color="lime")
    await halves.on(**look)
    await tell(DOOR, "on")
    await timeline.advance(1)
    assert halves.leds[11] == close_to(output_for(GREEN, 128))
    assert halves.leds[10, 2] > 0


async def test_it_is_in_no_preset_scene_or_report(door, tell):
    await door.on(color=BLUE)
    await door.call("save_preset", name="Calm")
    restore = await door.snapshot()
    assert door.attributes()["rgb_color"] == BLUE
    await tell(DOOR, "off")
    for recall in restore, lambda: door.on(effect="Calm"):
        await door.on(color=GREEN)
        await recall()
        assert door.shows(BLUE)


async def test_the_newest_is_on_top_and_an_alert_above_all(door, tell, timeline):
    await tell(LEVEL, "50")
    await door.add_indicator(LEVEL, 7, 12, color=GREEN, brightness=255)
    assert door.shows(BLACK, BLACK, GREEN, RED)
    await tell(LEVEL, "100")
    assert door.shows(BLACK, GREEN)
    await door.call("alert", color=BLUE, motion="steady", duration=1)
    assert door.shows(BLUE)
    await timeline.advance(1.1)
    assert door.shows(BLACK, GREEN)


async def test_a_blink_shows_what_is_below_it(door, timeline):
    await door.add_indicator(DOOR, 7, 12, color=GREEN, brightness=255, motion="blink")
    await door.add_indicator(DOOR, 7, 9, color=BLUE, brightness=255)
    await timeline.advance(1.25 - timeline.now % 1)
    assert door.shows(BLACK, BLACK, BLUE, GREEN)
    sent = door.record()
    await timeline.advance(0.5)
    assert door.shows(BLACK, BLACK, BLUE, RED)
    await timeline.advance(2)
    assert len(sent()) == 5


async def test_one_that_waits_for_the_light_goes_by_each_segment(halves, tell):
    await tell(DOOR, "on")
    await halves.add_indicator(DOOR, 4, 9, while_off=False, **FULL_RED)
    assert halves.shown.asleep.all()
    await halves.on(halves.segments[1], BLUE)
    assert halves.shows(BLACK, BLACK, RED, BLUE)
    await halves.off()
    assert halves.shown.asleep.all()


async def test_it_shows_in_a_dark_gap(add_strip, tell):
    strip = await add_strip(segments=[(1, 6)], gaps="dark")
    await tell(DOOR, "on")
    await strip.add_indicator(DOOR, 7, 12, while_off=False, **FULL_RED)
    await strip.on(color=BLUE)
    assert strip.shows(BLUE, RED)


@pytest.mark.parametrize(
    ("ends", "value", "lit"),
    [
        ((0, 100), "50", "......######"),
        ((0, 100), "1e9", "############"),
        ((0, 100), "-5", "............"),
        ((100, 0), "75", ".........###"),
        ((-20, 4), "-19.9", "...........#"),
    ],
)
async def test_a_bar_runs_from_its_first_led(strip, tell, ends, value, lit):
    await strip.add_indicator(LEVEL, 12, 1, shows="bar", empty=ends[0], full=ends[1])
    await tell(LEVEL, value)
    assert strip.lit == lit


async def test_a_bars_last_led_is_lit_in_part(strip, tell):
    await strip.add_indicator(LEVEL, 1, 10, shows="bar", color=RED, brightness=200)
    await tell(LEVEL, "15")
    wanted = [output_for(RED, 200), output_for(RED, 100), BLACK]
    assert strip.leds[:3] == close_to(wanted)


async def test_a_battery_goes_from_red_to_green(strip, tell):
    await tell(LEVEL, "100", device_class="battery", unit_of_measurement="%")
    await strip.add_indicator(LEVEL, 1, 12)
    assert strip.shows(GREEN, brightness=128)
    await tell(LEVEL, "10")
    red, green, _ = strip.leds[0]
    assert red > 5 * green > 0


@pytest.mark.parametrize("shows", ["state", "bar", "countdown"])
@pytest.mark.parametrize(
    "state", ["unavailable", "unknown", "nan", "inf", "", "soon", "9999-99-99 00:00"]
)
async def test_no_value_shows_and_logs_nothing(strip, tell, caplog, shows, state):
    await strip.add_indicator(LEVEL, 1, 12, shows=shows)
    caplog.clear()
    await tell(LEVEL, {"state": "on", "bar": "70", "countdown": in_seconds(99)}[shows])
    assert strip.leds.any()
    await tell(LEVEL, state)
    assert strip.shown.asleep.all()
    assert not [x for x in caplog.records if "spi_led_strip" in x.name]
    assert "Traceback" not in caplog.text


async def test_a_timer_is_followed_through_a_pause_and_a_change(hass, strip, timeline):
    await async_setup_component(hass, "timer", {"timer": {"eggs": {}}})
    await strip.add_indicator("timer.eggs", 1, 12)
    assert strip.shown.asleep.all()
    await strip.call("timer.start", "timer.eggs", duration=24)
    await timeline.advance(0.5)
    sent = strip.record()
    await timeline.advance(8)
    assert [frame.light.any(axis=1).sum() for frame in sent()] == [11, 10, 9, 8]
    await strip.call("timer.pause", "timer.eggs")
    await timeline.advance(100)
    assert strip.lit == "########...."
    await strip.call("timer.start", "timer.eggs")
    await strip.call("timer.change", "timer.eggs", duration=-10)
    await timeline.advance(0.5)
    assert strip.lit == "###........."
    await timeline.advance(6)
    assert strip.shown.asleep.all()


@pytest.mark.parametrize("power_cut", [False, True])
async def test_an_end_time_keeps_its_length_over_a_restart(
    strip, tell, timeline, power_cut
):
    await strip.add_indicator(WASHER, 1, 12, shows="countdown")
    await tell(WASHER, ends := in_seconds(120))
    await timeline.advance(61)
    await tell(WASHER, "unavailable")
    await strip.restart(power_cut=power_cut)
    await tell(WASHER, "unknown")
    await tell(WASHER, ends)
    assert strip.lit == "######......"


async def test_a_corrected_end_goes_on_and_a_new_wash_starts_full(
    strip, tell, timeline
):
    await strip.add_indicator(WASHER, 1, 12, shows="countdown")
    await tell(WASHER, in_seconds(120))
    await timeline.advance(60)
    saved = strip.saved["data"]["indicators"]
    await tell(WASHER, in_seconds(20))
    assert strip.lit == "###........."
    await timeline.advance(10)
    assert strip.saved["data"]["indicators"] == saved
    await tell(WASHER, "unknown")
    await tell(WASHER, in_seconds(24))
    assert strip.lit == "#" * 12
    await timeline.advance(24)
    assert strip.shown.asleep.all()


async def test_its_switch_silences_it_for_good(door):
    (switch,) = door.indicators
    await door.call("switch.turn_off", switch)
    assert door.shown.asleep.all()
    sent = door.record()
    await door.reload()
    await door.restart()
    assert door.state(switch) == "off"
    assert not any(frame.light.any() for frame in sent())
    await door.call("switch.turn_on", switch)
    assert (door.state(switch), door.lit) == ("on", ".........###")


async def test_a_reload_does_not_blink_it_and_a_stop_puts_it_out(door):
    sent = door.record()
    await door.set_options(frame_rate=30)
    assert all(frame.light[11, 0] == 1 for frame in sent())
    before = len(door.frames)
    await door.restart()
    assert not door.frames[before].light.any()
    assert door.lit == ".........###"


async def test_removing_it_puts_it_out(door):
    await door.remove_segment(*door.indicators)
    assert door.shown.asleep.all()


async def test_it_follows_a_renamed_entity(hass, strip, tell):
    registry = er.async_get(hass)
    door = registry.async_get_or_create("binary_sensor", "house", "door").entity_id
    await strip.add_indicator(door, 1, 12, **FULL_RED)
    registry.async_update_entity(door, new_entity_id="binary_sensor.gate")
    await hass.async_block_till_done()
    await tell("binary_sensor.gate", "on")
    assert strip.shows(RED)


@pytest.mark.parametrize("effect", ["off", "rainbow"])
async def test_a_busy_sensor_causes_few_frames_and_no_states(
    hass, add_strip, timeline, effect
):
    strip = await add_strip(frame_rate=10)
    await strip.add_indicator(LEVEL, 1, 12, shows="bar")
    await strip.on(effect=effect)
    await timeline.advance(2)
    sent, events = strip.record(), async_capture_events(hass, EVENT_STATE_CHANGED)
    for step in range(300):
        hass.states.async_set(LEVEL, str(step % 97))
        await timeline.advance(0.01)
    assert 10 <= len(sent()) <= 31
    assert {event.data["entity_id"] for event in events} == {LEVEL}


async def test_a_flapping_door_blinks_less_than_three_times_a_second(
    hass, door, timeline
):
    sent = door.record()
    for step in range(200):
        hass.states.async_set(DOOR, "on" if step % 3 else "off")
        await timeline.advance(0.01)
    assert min(b.time - a.time for a, b in pairwise(sent())) > 1 / 6


async def test_a_steady_one_sends_no_frames(door, tell, timeline):
    sent = door.record()
    await tell(DOOR, "on", battery=5)
    await timeline.advance(5)
    assert not sent()


async def test_the_sensors_and_the_current_limit_count_it(add_strip, tell, timeline):
    strip = await add_strip(leds=100, max_current_ma=500)
    await strip.add_indicator(DOOR, 1, 100, color="white", brightness=255)
    await tell(DOOR, "on")
    await timeline.advance(1.5)
    assert 450 < strip.reading("current") <= 500
    assert 0 < strip.leds.max() < 0.2


@pytest.fixture
async def relay(hass):
    await async_setup_component(hass, "switch", {})
    return Relay(hass)


async def test_it_switches_the_supply(add_strip, relay, tell, timeline):
    strip = await add_strip(supply_switch=RELAY, supply_linger=5)
    await strip.add_indicator(DOOR, 1, 12, **FULL_RED)
    await tell(DOOR, "on")
    await timeline.advance(60)
    assert (relay.state, strip.lit) == ("on", "#" * 12)
    await tell(DOOR, "off")
    await timeline.advance(6)
    assert relay.state == "off"


async def test_it_leaves_a_supply_off_that_someone_switched_off(
    add_strip, relay, tell, timeline
):
    strip = await add_strip(supply_switch=RELAY)
    await strip.add_indicator(DOOR, 1, 12, **FULL_RED)
    await tell(DOOR, "on")
    await timeline.advance(5)
    relay.set("off")
    await strip.reload()
    await timeline.advance(60)
    assert relay.calls == ["turn_on"]
    await tell(DOOR, "off")
    await tell(DOOR, "on")
    assert relay.state == "on"


async def test_a_new_one_that_is_lit_tries_that_supply_again(
    add_strip, relay, tell, timeline
):
    strip = await add_strip(supply_switch=RELAY)
    await tell(DOOR, "on")
    await asyncio.gather(strip.on(), timeline.advance(5))
    relay.set("off")
    await strip.add_indicator(DOOR, 1, 12, **FULL_RED)
    await timeline.advance(5)
    assert (relay.state, strip.state()) == ("on", "off")
    assert strip.shows(RED)


async def test_diagnostics_list_it(hass, door):
    report = await async_get_config_entry_diagnostics(hass, door.entry)
    (listed,) = report["indicators"]
    assert (listed["entity_id"], listed["on"], listed["leds_lit"]) == (DOOR, True, 3)
    assert len(report["segments"]) == 2


async def test_its_device_is_below_the_strips_and_starts_in_its_area(hass, strip):
    devices, area = dr.async_get(hass), ar.async_get(hass).async_create("Pantry").id
    (own,) = dr.async_entries_for_config_entry(devices, strip.entry.entry_id)
    devices.async_update_device(own.id, area_id=area)
    await strip.add_indicator(DOOR, 12, 10)
    new = devices.async_get(er.async_get(hass).async_get(strip.indicators[0]).device_id)
    assert (new.via_device_id, new.area_id) == (own.id, area)
    assert new.model == "Indicator, LEDs 12-10"
