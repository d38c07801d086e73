"""Gaps, runs, directions and mirrors, as the LEDs show them."""

import numpy as np
import pytest

from tests.support.strip import BLUE, RED, close_to

CABINETS = [(1, 3), (4, 6), (10, 12)]


@pytest.mark.parametrize("role", ["group", "master"])
@pytest.mark.parametrize(
    ("action", "data"),
    [
        ("light.turn_on", {}),
        ("light.turn_on", {"effect": "rainbow"}),
        ("light.turn_on", {"flash": "short", "rgb_color": RED}),
        ("set_pixels", {"colors": [RED] * 12}),
        ("set_gradient", {"colors": [RED, BLUE], "duration": 5}),
        ("show_progress", {"value": 100}),
        ("wipe", {"state": "on", "transition": 0.2}),
    ],
)
async def test_a_dark_gap_stays_dark(add_strip, timeline, role, action, data):
    strip = await add_strip(segments=CABINETS, gaps="dark", strip_light=role)
    await strip.call(action, **data)
    await timeline.advance(0.5)
    assert strip.lit == "######...###"
    assert all(frame.asleep[6:9].all() for frame in strip.frames)


async def test_a_dark_gap_counts_for_nothing_but_identify(add_strip):
    strip = await add_strip(segments=CABINETS)
    await strip.on()
    await strip.set_options(gaps="dark")
    await strip.off(strip.segments)
    assert (strip.state(), strip.lit) == ("off", "." * 12)
    await strip.call("button.press", "button.strip_identify")
    assert strip.lit == "#" * 12


async def test_a_strip_with_no_segment_has_no_gaps(add_strip):
    strip = await add_strip(gaps="dark")
    await strip.on()
    assert strip.lit == "#" * 12


@pytest.mark.parametrize(
    ("segments", "options", "order"),
    [
        (CABINETS, {"gaps": "dark"}, [1, 2, 3, 4, 5, 6, 10, 11, 12]),
        (
            [(1, 4), (5, 8, "reversed")],
            {"strip_light": "master"},
            [1, 2, 3, 4, 8, 7, 6, 5, 9, 10, 11, 12],
        ),
        (
            [(1, 2, "12-10"), (5, 6, "8", "reversed", "mirrored")],
            {"strip_light": "master", "gaps": "dark"},
            [1, 2, 12, 11, 10, 8, 6, 5],
        ),
    ],
)
@pytest.mark.parametrize(
    ("action", "data"),
    [
        ("light.turn_on", {"effect": "rainbow"}),
        ("set_gradient", {"colors": [RED, BLUE]}),
    ],
)
async def test_the_strips_picture_follows_the_room(
    add_strip, segments, options, order, action, data
):
    room = await add_strip(segments=segments, **options)
    straight = await add_strip(leds=len(order), device="spidev1.0")
    await room.call(action, [room.light, straight.light], **data)
    assert room.leds[np.subtract(order, 1)] == close_to(straight.leds)


@pytest.mark.parametrize(
    ("segment", "value", "lit"),
    [
        ((1, 8, "mirrored"), 50, "..####.."),
        ((1, 7, "mirrored"), 25, "...#...."),
        ((1, 8, "mirrored", "reversed"), 50, "##....##"),
        ((6, 8, "3-1"), 400 / 6, "..#..###"),
        ((6, 8, "3-1", "reversed"), 400 / 6, "###....#"),
    ],
)
async def test_a_bar_follows_its_segment(add_strip, segment, value, lit):
    strip = await add_strip(leds=8, segments=[segment])
    await strip.call("show_progress", strip.segments[0], value=value)
    assert strip.lit == lit


async def test_a_mirror_folds_effects_and_not_pixels(add_strip):
    strip = await add_strip(leds=8, segments=[(1, 8, "mirrored")])
    half = await add_strip(leds=4, device="spidev1.0")
    await strip.on([strip.segments[0], half.light], effect="rainbow")
    assert strip.leds == close_to([*half.leds[::-1], *half.leds])
    await strip.off()
    await strip.call("set_pixels", strip.segments[0], colors=[RED], start=2)
    assert strip.lit == ".#......"


@pytest.mark.parametrize("light", ["segment", "group", "master"])
@pytest.mark.parametrize(
    ("shape", "steps"),
    [
        ({"last_led": 12, "leds_per_step": 3}, [0, 3, 6, 9]),
        ({"last_led": 12, "leds_per_step": 5}, [0, 5, 10]),
        ({"last_led": 2, "more_leds": "7-3, 8-12", "leds_per_step": 0}, [0, 2, 7]),
    ],
)
@pytest.mark.parametrize(
    ("action", "data"),
    [
        ("light.turn_on", {"effect": "rainbow"}),
        ("set_gradient", {"colors": [RED, BLUE]}),
        ("show_progress", {"value": 60}),
        ("wipe", {"state": "on", "transition": 0.5}),
    ],
)
async def test_a_step_acts_as_one_led(
    add_strip, timeline, light, shape, steps, action, data
):
    stairs = await add_strip(strip_light="master" if light == "master" else "group")
    await stairs.add_segment("Stairs", 1, **shape)
    short = await add_strip(leds=len(steps), device="spidev1.0")
    target = stairs.segments[0] if light == "segment" else stairs.light
    await stairs.call(action, [target, short.light], **data)
    await timeline.advance(0.25)
    assert stairs.leds.any()
    assert stairs.leds == close_to(np.repeat(short.leds, np.diff([*steps, 12]), axis=0))


async def test_a_mirror_folds_steps_and_painting_counts_leds(strip):
    await strip.add_segment("Stairs", 1, 10, leds_per_step=2, mirror=True)
    await strip.call("show_progress", "light.stairs", value=100 / 3)
    assert strip.lit == "....##......"
    await strip.call("set_pixels", "light.stairs", colors=[RED], start=2)
    assert strip.lit == ".#..##......"
