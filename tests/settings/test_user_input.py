"""Names and numbers as people type them."""

import pytest

from homeassistant.exceptions import ServiceValidationError
from tests.support.strip import BLACK, BLUE, GREEN, RED


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        ("Rainbow", "rainbow"),
        ("Color loop", "color_loop"),
        (" COLOUR-WIPE ", "color_wipe"),
        ("None", "off"),
        ("No effect", "off"),
        (False, "off"),
    ],
)
async def test_the_spellings_of_an_effect(strip, typed, meant):
    await strip.on(effect="fire")
    await strip.on(effect=typed)
    assert strip.attributes()["effect"] == meant


@pytest.mark.parametrize("value", ["62,5", "62.5 %", " 62,50% ", "62.5\xa0%"])
async def test_the_forms_of_a_number(add_strip, value):
    strip = await add_strip(leds=8)
    await strip.call("show_progress", value=value, color=RED)
    assert strip.shows(*[RED] * 5, *[BLACK] * 3)


async def test_units_suit_their_fields(strip, timeline):
    await strip.call(
        "set_pixels", colors=[RED] * 12, brightness="20 %", transition="0,5 s"
    )
    await timeline.advance(0.6)
    assert strip.shows(RED, brightness=51)


@pytest.mark.parametrize(
    "data",
    [
        {"duration": "1,000"},
        {"duration": "5 %"},
        {"start": "1,2,3"},
        {"brightness": "101%"},
    ],
    ids=str,
)
async def test_a_number_that_would_need_a_guess_is_refused(strip, data):
    with pytest.raises(ServiceValidationError, match=next(iter(data.values()))):
        await strip.call("set_pixels", colors=[RED], **data)


@pytest.mark.parametrize(
    "colors",
    [
        ["red, lime, blue"],
        ["red; lime", "0, 0, 255"],
        ["255, 0, 0", "#0f0 #00f"],
        ["[255, 0, 0], [0, 255, 0]", BLUE],
    ],
    ids=str,
)
async def test_several_colors_in_one_box(add_strip, colors):
    strip = await add_strip(leds=3)
    await strip.call("set_pixels", colors=colors)
    assert strip.shows(RED, GREEN, BLUE)


async def test_forms_read_the_same_way(strip):
    await strip.set_options(
        default_transition="1,5 s", dimming="PWM only", on_start=False
    )
    wanted = {"default_transition": 1.5, "dimming": "pwm_only", "on_start": "off"}
    assert strip.entry.options.items() >= wanted.items()
