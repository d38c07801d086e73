"""The strip's light as a dimmer and a switch for the room."""

import pytest

from tests.support.strip import BLUE, RED


@pytest.fixture
async def room(add_strip):
    """Three segments: at 100, at 200, and off."""
    room = await add_strip(
        leds=3, segments=[(1, 1), (2, 2), (3, 3)], strip_light="master"
    )
    await room.on(room.segments[0], RED, brightness=100)
    await room.on(room.segments[1], BLUE, brightness=200)
    return room


def levels(room):
    return [room.attributes(light)["brightness"] for light in room.segments]


async def test_it_dims_what_is_lit_in_proportion(room):
    assert room.attributes()["brightness"] == 200
    await room.on(brightness_step=-100)
    assert (levels(room), room.lit) == ([50, 100, None], "##.")
    await room.on(brightness=1)
    assert (levels(room), room.lit) == ([1, 1, None], "##.")
    await room.restart()
    await room.on(brightness=200)
    assert levels(room) == [100, 200, None]


@pytest.mark.parametrize(
    ("data", "wanted"), [({}, [100, 200]), ({"brightness": 50}, [25, 50])]
)
async def test_it_brings_back_what_was_lit(room, data, wanted):
    await room.off()
    await room.off([room.light, *room.segments])
    await room.restart()
    await room.on(**data)
    assert levels(room) == [*wanted, None]


@pytest.mark.parametrize(
    "how", ["some lit", "one by one", "lit since", "color", "effect"]
)
async def test_otherwise_it_lights_all(room, how):
    if how == "one by one":
        await room.off(room.segments)
    elif how != "some lit":
        await room.off()
    if how == "lit since":
        await room.on(room.segments[0])
        await room.off(room.segments[0])
    await room.on(
        **{"color": {"color": RED}, "effect": {"effect": "rainbow"}}.get(how, {})
    )
    assert levels(room) == [100, 200, 255]


async def test_it_reports_an_effect_only_as_one_picture(room):
    await room.on(room.segments, effect="rainbow")
    assert room.attributes()["effect"] == "off"
    await room.on(effect="rainbow")
    await room.on(room.segments[0], brightness=9)
    await room.off(room.segments[1])
    assert room.attributes()["effect"] == "rainbow"
    await room.on(room.segments[0], RED)
    assert room.attributes()["effect"] == "off"


async def test_other_tools_can_tell_that_it_is_a_group(room):
    assert room.attributes()["entity_id"] == room.segments
    assert "entity_id" not in room.attributes(room.segments[0])
