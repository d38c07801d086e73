"""The current limit and the sensors."""

import random

import pytest

from tests.support.datasheets import ALL_CHIPS, awake_ma, supply_of
from tests.support.strip import RED, WHITE

LIMITING = "binary_sensor.strip_current_limit"


@pytest.mark.parametrize("chip", ALL_CHIPS)
async def test_no_frame_of_any_kind_exceeds_the_limit(add_strip, timeline, chip):
    luck = random.Random(chip)
    limit = round(30 * awake_ma(chip)) + luck.randrange(20, 200)
    strip = await add_strip(
        chip, 30, [(1, 10), (15, 30)], max_current_ma=limit, frame_rate=15
    )
    effects = strip.attributes()["effect_list"]
    for _ in range(8):
        for action, data in (
            ("light.turn_on", {"rgbw_color": [255] * 4, "brightness": 255}),
            ("light.turn_on", {"effect": luck.choice(effects)}),
            ("light.turn_off", {}),
            ("set_gradient", {"colors": ["#ffffffff", "yellow"], "duration": 0.5}),
            ("light.turn_on", {"flash": "short"}),
        ):
            light = luck.choice([strip.light, *strip.segments])
            await strip.call(action, light, **data, transition=luck.choice([0, 0.4]))
            await timeline.advance(0.2)
    await strip.call("button.press", "button.strip_identify")
    await timeline.advance(1)
    assert 0.95 * limit < max(frame.milliamps for frame in strip.frames) <= limit


async def test_the_limit_dims_the_whole_picture_evenly(add_strip, timeline):
    strip = await add_strip(
        leds=100, segments=[(1, 50), (51, 100)], max_current_ma=1000
    )
    await strip.on(strip.segments[0], WHITE)
    await strip.on(strip.segments[1], RED)
    assert 950 <= strip.shown.milliamps <= 1000
    assert strip.leds[-1, 0] == pytest.approx(strip.leds[0, 0], rel=0.01)
    await timeline.advance(2)
    assert strip.state(LIMITING) == "on"
    await strip.on(brightness=50)
    await timeline.advance(2)
    assert strip.state(LIMITING) == "off"


async def test_sensors_follow_a_command(add_strip, timeline):
    strip = await add_strip(leds=100, segments=[(1, 40)])
    assert (strip.reading("current"), strip.reading("sleeping_leds")) == (0.5, 100)
    await strip.on(strip.segments[0], RED)
    await timeline.advance(2)
    # 40 LEDs at 20 + 2 mA, and 60 asleep at 5 uA.
    assert strip.reading("current") == 880.3
    assert strip.reading("power") == 4.4015
    assert strip.reading("sleeping_leds") == 60


async def test_sensors_settle_when_a_fade_ends(strip, timeline):
    await strip.on(color=RED, transition=5)
    await timeline.advance(7)
    assert strip.reading("current") == 12 * 22


async def test_an_effect_updates_sensors_every_30_seconds(hass, add_strip, timeline):
    strip = await add_strip(frame_rate=2)
    await strip.on(effect="breathe")
    await timeline.advance(2)
    changes = []
    hass.bus.async_listen("state_changed", lambda event: changes.append(event.data))
    await timeline.advance(125)
    await hass.async_block_till_done()
    assert [c["entity_id"] for c in changes].count("sensor.strip_estimated_energy") == 4


async def test_energy_counts_what_was_drawn_between_updates(add_strip, timeline):
    strip = await add_strip(leds=1000, refresh_interval=0)
    await strip.on(color=WHITE)
    await timeline.advance(0.5)
    await strip.off()
    await timeline.advance(2)
    # 62 A at 5 V, for half a second.
    assert strip.reading("energy") == pytest.approx(155 / 3.6e6, abs=1e-6)


async def test_energy_suits_the_energy_dashboard(strip):
    attributes = strip.attributes("sensor.strip_estimated_energy")
    assert attributes["device_class"] == "energy"
    assert attributes["state_class"] == "total_increasing"
    assert attributes["unit_of_measurement"] == "kWh"


@pytest.mark.parametrize(
    ("power_cut", "most_extra_hours"), [(False, 0.01), (True, 0.25)]
)
async def test_energy_never_runs_backwards(
    add_strip, timeline, power_cut, most_extra_hours
):
    strip = await add_strip(leds=100, refresh_interval=0)
    await strip.on(color=WHITE)
    for _ in range(3):
        await timeline.advance(500)
        before = strip.reading("energy")
        await strip.restart(power_cut=power_cut)
        assert 0 <= strip.reading("energy") - before <= 0.031 * most_extra_hours
    assert strip.reading("energy") >= 0.031 * 1500 / 3600 - 1e-6


async def test_a_chip_without_sleep_has_no_sleep_sensor(strip):
    await strip.reconfigure(chip="apa102")
    assert strip.entity("sensor", "sleeping_leds") is None
    assert strip.reading("current") == 12


@pytest.mark.parametrize("chip", ALL_CHIPS)
async def test_power_is_at_the_chips_own_volts(add_strip, timeline, chip):
    strip = await add_strip(chip)
    await strip.on(color=(255, 255, 0))
    await timeline.advance(2)
    watts = strip.shown.milliamps * supply_of(chip)[0] / 1000
    assert strip.reading("power") == pytest.approx(watts, abs=1e-3)


async def test_volts_and_current_can_be_set(add_strip, timeline):
    strip = await add_strip("sk6812", 100)
    await strip.set_options(supply_volts=12, channel_ma=10, max_current_ma=1200)
    await strip.on(color=RED)
    await timeline.advance(2)
    assert strip.shows(RED)
    assert strip.reading("power") == 13.2


async def test_the_end_of_a_fade_is_read_beside_a_blinking_indicator(
    hass, strip, timeline
):
    hass.states.async_set("binary_sensor.door", "on")
    await strip.add_indicator("binary_sensor.door", 1, 1, motion="blink")
    await strip.on()
    await timeline.advance(2)
    lit = strip.reading("power")
    await strip.off(transition=6)
    await timeline.advance(9)
    assert strip.reading("power") < lit / 6
