"""Switching, dimming and colouring, down to the bytes."""

import asyncio

import numpy as np
import pytest

from homeassistant.exceptions import ServiceValidationError
from homeassistant.helpers import device_registry as dr, entity_registry as er
from tests.support.datasheets import ALL_CHIPS, output_for
from tests.support.strip import BLACK, BLUE, GREEN, RED, WHITE, close_to


def words(strip):
    return strip.shown.data[4:16].hex(" ", 4)


async def test_the_two_sleep_examples_of_the_ab_pl1515_datasheet(add_strip):
    # The second example holds DIMMING at 31 with a PWM of 0x1F, which is sRGB 98.
    lamps = [(1, 1), (2, 2), (3, 3)]
    strip = await add_strip(leds=3, segments=lamps, dimming="pwm_only")
    await strip.on(strip.segments[0], WHITE)
    assert words(strip) == "ffffffff a0000000 a0000000"
    await strip.on(strip.segments[2], (98, 98, 98))
    assert words(strip) == "ffffffff a0000000 ff1f1f1f"


async def test_a_new_strip_is_off_and_asleep(strip):
    assert strip.state() == "off"
    assert strip.shown.asleep.all()


async def test_only_a_frame_that_wakes_an_led_is_sent_twice(halves):
    sent = halves.device.transfers
    for light, color, count in (
        (halves.segments[0], RED, 2),
        (halves.segments[0], GREEN, 1),
        (halves.segments[1], BLUE, 2),
        (halves.segments[1], BLACK, 1),
    ):
        before = len(sent)
        await halves.on(light, color)
        assert len(sent) - before == count
    assert sent[1].data == sent[2].data
    assert sent[2].wire_time - sent[1].wire_time >= 0.000999
    assert halves.shown.asleep.tolist() == [False] * 6 + [True] * 6


async def test_all_brightness_levels_are_distinct_and_on_target(strip):
    color, reds = (255, 140, 20), []
    for brightness in range(1, 256):
        await strip.on(color=color, brightness=brightness)
        assert strip.shows(color, brightness=brightness)
        reds.append(strip.leds[0, 0])
    assert (np.diff([0, *reds]) > 0).all()


async def test_dimming_is_the_smallest_that_fits(strip):
    # Lightness 50.2 is 18.58% of full output: 5.76 of 31 levels, so 6, and PWM 245.
    await strip.on(color=RED, brightness=128)
    assert strip.shown.data[4:8] == bytes([0b111_00110, 0, 0, 245])


@pytest.mark.parametrize("chip", ALL_CHIPS)
async def test_the_faintest_light_shows_and_off_is_dark(add_strip, chip):
    strip = await add_strip(chip)
    await strip.on(
        color=(0, 0, 1, 0) if chip.endswith("w") else (0, 0, 1), brightness=1
    )
    assert strip.leds[:, 2].all()
    assert np.count_nonzero(strip.leds) == 12
    await strip.off()
    assert not strip.leds.any()


async def test_a_light_keeps_what_a_command_does_not_name(strip):
    await strip.on(color=GREEN, brightness=40)
    await strip.off()
    await strip.on()
    assert strip.shows(GREEN, brightness=40)
    await strip.on(color=RED)
    assert strip.shows(RED, brightness=40)
    assert strip.attributes()["brightness"] == 40
    assert strip.attributes()["rgb_color"] == RED
    assert strip.attributes()["effect"] == "off"


async def test_color_temperature(strip):
    blues = []
    for asked, kelvin in ((1000, 2000), (2700, 2700), (4000, 4000), (9000, 6500)):
        await strip.on(color_temp_kelvin=asked)
        assert strip.attributes()["color_mode"] == "color_temp"
        assert strip.attributes()["color_temp_kelvin"] == kelvin
        assert strip.leds[0, 0] == 1
        blues.append(strip.leds[0, 2])
    assert blues == sorted(blues)
    assert blues[0] < 0.05
    assert blues[-1] > 0.95


async def test_rgbw_uses_its_white_die(add_strip):
    strip = await add_strip("sk6812_rgbw")
    assert strip.attributes()["supported_color_modes"] == ["color_temp", "rgb", "rgbw"]
    await strip.on(color=(255, 0, 0, 255))
    assert strip.leds[0].tolist() == [1, 0, 0, 1]
    assert strip.attributes()["rgbw_color"] == (255, 0, 0, 255)
    await strip.on(color_temp_kelvin=6500)
    assert strip.leds[0] == pytest.approx([0, 0, 0, 1], abs=0.05)
    await strip.on(effect="color_loop")
    assert strip.leds[0].tolist() == [1, 0, 0, 0]


async def test_the_strip_is_the_group_of_its_segments_and_the_rest(add_strip):
    strip = await add_strip(segments=[(1, 4), (9, 12)])
    first, last = strip.segments
    assert strip.attributes()["group_entities"] == [first, last]
    await strip.on(first, RED)
    await strip.on(last, BLUE)
    assert strip.shows(RED, BLACK, BLUE)

    sent = strip.record()
    await strip.on(brightness=100)
    assert len({frame.data for frame in sent()}) == 1
    assert strip.shows(RED, WHITE, BLUE, brightness=100)
    assert strip.attributes(last)["brightness"] == 100
    await strip.off()
    assert [strip.state(light) for light in strip.segments] == ["off", "off"]


@pytest.mark.parametrize(
    ("action", "data"),
    [
        ("light.turn_on", {}),
        ("light.turn_on", {"effect": "breathe"}),
        ("set_pixels", {"colors": ["red"]}),
        ("show_progress", {"value": 50}),
    ],
)
async def test_the_strip_is_on_while_any_of_it_is_lit(add_strip, action, data):
    strip = await add_strip(segments=[(1, 4), (5, 8)])
    first, second = strip.segments
    await strip.call(action, first, **data)
    await strip.off(second)
    assert strip.state() == "on"
    await strip.off(first)
    assert strip.state() == "off"

    await strip.on()
    await strip.off([first, second])
    assert strip.leds[8:].all()
    assert strip.state() == "on"


@pytest.mark.parametrize("order", [1, -1])
async def test_a_segment_outranks_the_strip_in_either_order(halves, order):
    sent = halves.record()
    commands = [halves.on(color=RED), halves.on(halves.segments[1], BLUE)]
    await asyncio.gather(*commands[::order])
    assert halves.shows(RED, BLUE)
    assert len({frame.data for frame in sent()}) == 1


async def test_a_burst_is_merged_and_the_last_command_wins(strip):
    await strip.on(color=RED)
    before = len(strip.frames)
    await asyncio.gather(*(strip.on(brightness=level) for level in range(255, 9, -1)))
    assert strip.shows(RED, brightness=10)
    assert len(strip.frames) == before + 1


async def test_an_unknown_effect_is_refused(strip):
    with pytest.raises(ServiceValidationError, match=r"no effect 'disco'.*rainbow"):
        await strip.on(effect="disco")
    assert strip.state() == "off"


async def test_white_balance_scales_each_channel(add_strip):
    strip = await add_strip(white_balance_green=80, white_balance_blue=50)
    await strip.on(color=WHITE)
    assert strip.leds[0] == close_to(output_for(WHITE) * [1, 0.8, 0.5])


async def test_devices_and_entity_ids(hass, add_strip):
    strip = await add_strip("brightek_3535", segments=[(1, 6)])
    entities = er.async_entries_for_config_entry(
        er.async_get(hass), strip.entry.entry_id
    )
    own, part = strip.entry.entry_id, "spidev0.0-1"
    assert {entity.entity_id: entity.unique_id for entity in entities} == {
        "binary_sensor.strip_current_limit": f"{own}_current_limit",
        "button.strip_identify": f"{own}_identify",
        "light.part_1": f"{part}_light",
        "light.strip": f"{own}_light",
        "number.part_1_effect_speed": f"{part}_effect_speed",
        "number.strip_effect_speed": f"{own}_effect_speed",
        "number.part_1_effect_intensity": f"{part}_effect_intensity",
        "number.strip_effect_intensity": f"{own}_effect_intensity",
        "select.part_1_palette": f"{part}_palette",
        "select.strip_palette": f"{own}_palette",
        "sensor.strip_estimated_current": f"{own}_current",
        "sensor.strip_estimated_energy": f"{own}_energy",
        "sensor.strip_estimated_power": f"{own}_power",
        "sensor.strip_sleeping_leds": f"{own}_sleeping_leds",
    }
    whole, segment = dr.async_entries_for_config_entry(dr.async_get(hass), own)
    assert (whole.name, whole.manufacturer, whole.model) == (
        "Strip",
        "Brightek",
        "3535",
    )
    assert (segment.name, segment.via_device_id) == ("Part 1", whole.id)


@pytest.mark.parametrize(
    ("painted", "reported"),
    # sRGB 188 is half of full output, and 156 and 213 are one and two thirds.
    [(1, RED), (5, RED), (6, (188, 0, 188)), (8, (156, 0, 213)), (12, BLUE)],
)
async def test_a_pattern_is_reported_once_it_covers_half(strip, painted, reported):
    await strip.on(color=RED)
    await strip.call("set_pixels", colors=[BLUE] * painted)
    assert strip.attributes()["rgb_color"] == reported


@pytest.mark.parametrize(
    ("action", "data"),
    [
        ("light.turn_on", {"rgb_color": BLACK}),
        ("light.turn_on", {"rgb_color": BLACK, "effect": "breathe"}),
        ("set_pixels", {"colors": [BLACK] * 12}),
        ("show_progress", {"value": 0}),
    ],
)
@pytest.mark.parametrize("between", ["nothing", "off", "restart"])
async def test_a_plain_turn_on_never_ends_in_darkness(halves, action, data, between):
    await halves.on(color=BLUE)
    for _ in range(2):
        await halves.call(action, **data)
    assert halves.shows(BLACK)
    if between != "nothing":
        await halves.off()
    if between == "restart":
        await halves.restart()
    await halves.on()
    assert halves.shows(BLUE)


async def test_the_black_share_of_a_painting_is_kept(halves):
    await halves.call("show_progress", value=50, color=RED)
    await halves.off()
    await halves.on()
    assert halves.shows(RED, BLACK)


async def test_the_device_says_how_long_the_strip_is_and_where(hass, strip):
    await strip.reconfigure(led_count=30)
    device_id = er.async_get(hass).async_get(strip.light).device_id
    device = dr.async_get(hass).async_get(device_id)
    assert device.model_id == f"30 LEDs, {strip.device.path}"
