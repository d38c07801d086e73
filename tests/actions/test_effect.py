"""An effect with its palette, speed and intensity."""

import pytest

from homeassistant.exceptions import ServiceValidationError
from tests.support.datasheets import output_for
from tests.support.strip import BLUE, GREEN, RED


def colors_on(strip, leds=slice(None)):
    return {tuple(round(255 * x) for x in led) for led in strip.leds[leds]}


@pytest.mark.parametrize(
    "colors", [["red", GREEN], "red, lime", [{"color": RED}, {"color": GREEN}]]
)
async def test_one_call_sets_everything(strip, timeline, colors):
    await strip.call(
        "set_effect", effect="Bands", colors=colors, speed="200 %", intensity="62,5"
    )
    await strip.restart()
    sent = strip.record()
    await timeline.advance(1)
    assert len(sent()) > 4
    assert colors_on(strip) == {RED, GREEN}
    assert strip.state("select.strip_palette") == "custom"
    assert strip.state("number.strip_effect_speed") == "200.0"
    assert strip.state("number.strip_effect_intensity") == "62.5"


async def test_the_select_changes_a_running_effect_and_custom_is_kept(strip):
    await strip.call("set_effect", effect="bands", colors=[BLUE, GREEN])
    await strip.call(
        "select.select_option", "select.strip_palette", option="candy_cane"
    )
    assert colors_on(strip) == {RED, (255, 255, 255)}
    await strip.call("set_effect", effect="bands", palette="Custom")
    assert colors_on(strip) == {BLUE, GREEN}


async def test_the_intensity_changes_a_running_effect(strip):
    await strip.on(effect="bulbs")
    assert strip.lit == "#...#...#..."
    await strip.call("number.set_value", "number.strip_effect_intensity", value=100)
    assert strip.lit == "#." * 6


async def test_a_color_ends_an_effect_that_shows_a_palette(strip):
    await strip.call("set_effect", effect="chase", palette="ice")
    await strip.on(color=RED)
    assert strip.shows(RED)
    assert strip.attributes()["effect"] == "off"


@pytest.mark.parametrize("role", ["group", "master"])
async def test_a_segment_keeps_the_strips_colors_until_it_gets_its_own(add_strip, role):
    strip = await add_strip(segments=[(1, 6), (7, 12)], strip_light=role)
    await strip.call("set_effect", effect="bands", colors=[RED, GREEN])
    await strip.on(strip.segments[0], brightness=255)
    assert colors_on(strip, slice(6)) == {RED, GREEN}
    await strip.call("set_effect", strip.segments[1], effect="bands", colors=[BLUE] * 2)
    assert colors_on(strip, slice(6)) == {RED, GREEN}
    assert colors_on(strip, slice(6, 12)) == {BLUE}
    assert strip.state("select.part_1_palette") == "custom"


@pytest.mark.parametrize("role", ["group", "master"])
async def test_an_effect_plays_in_the_colors_of_the_light_that_gets_it(add_strip, role):
    strip = await add_strip(segments=[(1, 6), (7, 12)], strip_light=role)
    await strip.call("set_effect", effect="bands", colors=[RED, GREEN])
    await strip.call("set_effect", strip.segments[1], effect="off", colors=[BLUE] * 2)
    await strip.on(effect="bands")
    assert colors_on(strip, slice(6, 12)) == {RED, GREEN}
    # A master's segment stays in the strip's effect until it gets something else.
    await strip.on(strip.segments[1], effect="off")
    await strip.on(strip.segments[1], effect="bands")
    assert colors_on(strip, slice(6, 12)) == {BLUE}


async def test_a_palette_can_name_the_white_die(add_strip):
    strip = await add_strip("sk6812_rgbw")
    await strip.call("set_effect", effect="bands", colors=["#000000ff", RED])
    assert colors_on(strip) == {(0, 0, 0, 255), (255, 0, 0, 0)}


async def test_with_a_duration_it_passes_and_changes_no_state(hass, halves, timeline):
    await halves.on(halves.segments[0], GREEN)
    await timeline.advance(2)
    before = [x for x in hass.states.async_all() if x.domain != "sensor"]
    await halves.call(
        "set_effect", effect="bands", colors=[RED, BLUE], speed=300, duration=2
    )
    await timeline.advance(1)
    assert colors_on(halves) == {RED, BLUE}
    await timeline.advance(1.1)
    assert halves.leds[0] == pytest.approx(output_for(GREEN))
    assert halves.lit == "######......"
    assert before == [x for x in hass.states.async_all() if x.domain != "sensor"]


@pytest.mark.parametrize(
    ("data", "says"),
    [
        ({"effect": "disco"}, "disco"),
        ({"palette": "mauve"}, "mauve"),
        ({"palette": "ice", "colors": "red"}, "ice.*not both"),
        ({"colors": []}, "1 to 16 colors, not 0"),
        ({"colors": ["red"] * 17}, "not 17"),
        ({"colors": ["red", "blurple"]}, "blurple"),
        ({"speed": 5}, "speed.* 5"),
        ({"intensity": 101}, "intensity.*101"),
    ],
)
async def test_bad_input_is_named_and_changes_nothing(strip, data, says):
    with pytest.raises(ServiceValidationError, match=says):
        await strip.call("set_effect", **{"effect": "fire", "speed": 50} | data)
    assert strip.state() == "off"
    assert strip.state("number.strip_effect_speed") == "100.0"
