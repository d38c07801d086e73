"""Scenes that hold a strip's light and its segments."""

import asyncio

import pytest

from tests.support.strip import BLUE, GREEN, RED, close_to

CHANGES = {
    "one segment": lambda strip: strip.on(strip.segments[1], GREEN, brightness=120),
    "one off": lambda strip: strip.off(strip.segments[0]),
    "all green": lambda strip: strip.on(color=GREEN, brightness=30),
    "all off": lambda strip: strip.off(),
}


@pytest.mark.parametrize("role", ["group", "master"])
@pytest.mark.parametrize("change", CHANGES)
async def test_a_scene_of_every_light_comes_back(add_strip, role, change):
    strip = await add_strip(segments=[(1, 4), (5, 8), (9, 12)], strip_light=role)
    await strip.on(strip.segments[0], RED, brightness=200)
    await strip.on(strip.segments[1], BLUE, brightness=50)
    before, recall = strip.shown.data, await strip.snapshot()
    await CHANGES[change](strip)
    sent = strip.record()
    await recall()
    assert {frame.data for frame in sent()} == {before}


@pytest.mark.parametrize("role", ["group", "master"])
@pytest.mark.parametrize("gap", ["off", "its own"])
@pytest.mark.parametrize("change", CHANGES)
async def test_so_does_a_lit_gap_that_the_strip_reports(add_strip, role, gap, change):
    strip = await add_strip(segments=[(1, 2), (3, 4)], strip_light=role)
    if gap != "off":
        await strip.on(color=RED, brightness=200)
    await strip.on(strip.segments[0], BLUE, brightness=50)
    await strip.on(strip.segments[1], BLUE, brightness=110)
    before, recall = strip.shown.data, await strip.snapshot()
    await CHANGES[change](strip)
    await recall()
    assert strip.shown.data == before


@pytest.mark.parametrize("gaps", ["lit", "dark"])
@pytest.mark.parametrize("change", CHANGES)
async def test_one_picture_comes_back_as_one(add_strip, gaps, change):
    strip = await add_strip(
        segments=[(1, 4), (7, 12, "reversed")], strip_light="master", gaps=gaps
    )
    await strip.on(effect="rainbow")
    before, recall = strip.leds, await strip.snapshot()
    await CHANGES[change](strip)
    await recall()
    assert strip.leds == close_to(before)
    assert strip.attributes()["effect"] == "rainbow"


async def test_pictures_of_their_own_come_back_apart(add_strip):
    strip = await add_strip(segments=[(1, 6), (7, 12)], strip_light="master")
    await strip.on(strip.segments, effect="rainbow")
    before, recall = strip.leds, await strip.snapshot()
    await strip.on(effect="rainbow", brightness=80)
    await recall()
    assert strip.leds == close_to(before)


async def test_the_strips_command_goes_as_far_as_it_must(add_strip):
    strip = await add_strip(segments=[(1, 2), (3, 4)])
    await asyncio.gather(strip.on(color=RED), strip.on(strip.segments[0], BLUE))
    assert strip.lit == "##..########"


@pytest.mark.parametrize(
    ("role", "back"), [("group", "#" * 12), ("master", "######......")]
)
async def test_toggling_every_light_at_once_is_the_strips_toggle(add_strip, role, back):
    strip = await add_strip(segments=[(1, 6), (7, 12)], strip_light=role)
    await strip.on(strip.segments[0], RED)
    await strip.call("light.toggle", [*strip.segments, strip.light])
    assert strip.lit == "." * 12
    await strip.call("light.toggle", [*strip.segments, strip.light])
    assert strip.lit == back
