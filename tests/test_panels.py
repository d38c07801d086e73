"""A segment that is a panel counts, paints and moves in two dimensions."""

import numpy as np
import pytest

from tests.support.strip import BLUE, DOMAIN, RED, close_to

# Each LED's place on the wire, as the panel hangs.
WIRINGS = [
    ({}, [[0, 1, 2, 3], [7, 6, 5, 4]]),
    ({"zigzag": False}, [[0, 1, 2, 3], [4, 5, 6, 7]]),
    ({"wired_in": "columns"}, [[0, 3, 4, 7], [1, 2, 5, 6]]),
    ({"first_corner": "bottom_right"}, [[4, 5, 6, 7], [3, 2, 1, 0]]),
    (
        {"first_corner": "top_right", "wired_in": "columns"},
        [[7, 4, 3, 0], [6, 5, 2, 1]],
    ),
    ({"first_corner": "bottom_left", "zigzag": False}, [[4, 5, 6, 7], [0, 1, 2, 3]]),
    ({"tiles_across": 2}, [[0, 1, 4, 5], [3, 2, 7, 6]]),
    ({"tiles_down": 2}, [[0, 1, 2, 3], [4, 5, 6, 7]]),
]
COLUMNS = {"panel_width": 4, "wired_in": "columns"}
PLACES = np.array([[0, 3, 4, 7], [1, 2, 5, 6]])


def reds(strip, places=PLACES):
    rows = strip.leds[places][..., 0]
    return ["".join("#" if red else "." for red in row) for row in rows]


@pytest.mark.parametrize(("wiring", "places"), WIRINGS)
@pytest.mark.parametrize("through", ["panel", "group", "master"])
async def test_painting_counts_in_reading_order(add_strip, wiring, places, through):
    role = "master" if through == "master" else "group"
    segments = [(1, 8, {"panel_width": 4} | wiring)]
    strip = await add_strip(leds=8, segments=segments, strip_light=role)
    light = strip.segments[0] if through == "panel" else strip.light
    colors = [RED if x == "#" else BLUE for x in "##.#" + "#..."]
    await strip.call("set_pixels", light, colors=colors)
    assert reds(strip, np.array(places)) == ["##.#", "#..."]
    read = await strip.hass.services.async_call(
        DOMAIN, "get_pixels", {"entity_id": light}, True, return_response=True
    )
    assert "".join(".#"[x == "#ff0000"] for x in read[light]["colors"]) == "##.##..."


async def test_more_leds_chain_tiles_in_any_order(add_strip):
    tiles = {"panel_width": 4, "tiles_across": 2}
    strip = await add_strip(leds=8, segments=[(5, 8, "1-4", tiles)])
    await strip.call("set_pixels", strip.segments[0], colors=[RED] * 3)
    assert reds(strip, np.array([[4, 5, 0, 1], [7, 6, 3, 2]])) == ["###.", "...."]


async def test_a_bar_goes_from_left_to_right(add_strip):
    strip = await add_strip(leds=12, segments=[(1, 8, COLUMNS)])
    await strip.call("show_progress", strip.segments[0], value=50, color=RED)
    assert reds(strip) == ["##..", "##.."]
    # Along the strip, the four columns come before the four LEDs that follow.
    await strip.call("show_progress", value=62.5, color=RED)
    assert strip.lit == "#########..."


async def test_a_wipe_goes_from_left_to_right(add_strip, timeline):
    strip = await add_strip(leds=8, segments=[(1, 8, COLUMNS)])
    await strip.call("wipe", strip.segments[0], state="on", color=RED, transition=10)
    await timeline.advance(3)
    assert reds(strip) == ["##..", "##.."]


async def test_an_effect_of_one_dimension_runs_across(add_strip):
    strip = await add_strip(leds=8, segments=[(1, 8, COLUMNS)])
    await strip.on(effect="bands")
    top, bottom = strip.leds[PLACES]
    assert (top == bottom).all()
    assert (top != top[0]).any()


@pytest.mark.parametrize("effect", ["comet", "fire", "bouncing_balls"])
@pytest.mark.parametrize("gaps", ["lit", "dark"])
async def test_the_lines_beside_a_panel_share_all_of_an_effect(
    add_strip, timeline, effect, gaps
):
    segments = [(1, 6), (7, 46, {"panel_width": 20}), (47, 52)]
    strip = await add_strip(leds=52 + (gaps == "dark"), segments=segments, gaps=gaps)
    plain = await add_strip(leds=12, device="spidev1.0")
    await strip.on([strip.light, plain.light], effect=effect)
    for _ in range(8):
        await timeline.advance(0.3)
        assert (strip.leds[np.r_[:6, 46:52]] == plain.leds).all()
    assert any(frame.light.any() for frame in plain.frames)


@pytest.mark.parametrize(("effect", "crosses"), [("comet", True), ("fire", False)])
async def test_as_one_what_travels_crosses_a_panel(
    add_strip, timeline, effect, crosses
):
    strip = await add_strip(leds=20, segments=[(9, 14), (1, 8, COLUMNS), (15, 20)])
    plain = await add_strip(leds=16, device="spidev1.0")
    await strip.call("set_effect", strip.segments, effect=effect, as_one=True)
    await plain.on(effect=effect)
    alike = []
    for _ in range(8):
        await timeline.advance(0.3)
        assert strip.leds[8:] == close_to(plain.leds[np.r_[:6, 10:16]])
        alike += [row == close_to(plain.leds[6:10]) for row in strip.leds[PLACES]]
    assert all(alike) == crosses
