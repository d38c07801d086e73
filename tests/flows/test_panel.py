"""Making a segment a panel, by looking at it."""

from itertools import product

import numpy as np
import pytest

from tests.support.forms import assert_error, begin_segment, defaults, text_of
from tests.support.owner import Browser
from tests.support.strip import BLUE, GREEN, RED, close_to, fill

CORNERS = "top_left", "top_right", "bottom_left", "bottom_right"
WIRINGS = [
    {"first_corner": corner, "wired_in": lines, "zigzag": zigzag}
    for corner, lines, zigzag in product(CORNERS, ("rows", "columns"), (True, False))
]
PANEL = 1, 40, {"panel_width": 8}


def board(width, height, first_corner="top_left", wired_in="rows", zigzag=True):
    """Follow the wire over a board; return each LED's number as the board hangs."""
    places = np.zeros((height, width), int)
    along = width if wired_in == "rows" else height
    for led in range(width * height):
        line, place = divmod(led, along)
        place = along - 1 - place if zigzag and line % 2 else place
        x, y = (place, line) if wired_in == "rows" else (line, place)
        x = width - 1 - x if "right" in first_corner else x
        y = height - 1 - y if "bottom" in first_corner else y
        places[y, x] = led
    return places


def seen(strip, places):
    letters = np.array(list(".rgb"))[(strip.leds > 0) @ [1, 2, 3]]
    return ["".join(row) for row in letters[places]]


def green(strip, places):
    return [row.replace("r", ".").replace("b", ".") for row in seen(strip, places)]


def stored(strip):
    return dict(strip.entry.data), [x.data for x in strip.entry.subentries.values()]


@pytest.fixture
async def look(hass, timeline, hass_ws_client):
    """Return a function that opens a strip's segment form, and types into it."""

    async def open_form(strip):
        step = await begin_segment(strip)
        browser = Browser(await hass_ws_client(), timeline)
        return lambda **typed: browser.preview(step, **fill(step["data_schema"], typed))

    return open_form


async def test_the_section_is_open_only_for_a_panel(add_strip):
    strip = await add_strip(leds=60, segments=[PANEL, (41, 50)])
    for light, collapsed in zip(
        [*strip.segments, None], (False, True, True), strict=True
    ):
        step = await begin_segment(strip, light)
        assert step["data_schema"].schema["panel"].options["collapsed"] is collapsed
        assert "where the red LED is" in text_of("segment", step)


async def test_a_panel_is_made_and_unmade(add_strip):
    strip = await add_strip(leds=8)
    wiring = {"first_corner": "Bottom right", "wired_in": "columns", "zigzag": False}
    await strip.add_segment("Sign", 1, 8, panel_width="4", **wiring)
    await strip.call("set_pixels", "light.sign", colors=[RED] * 3)
    assert strip.lit == "...#.#.#"
    await strip.off()
    await strip.edit_segment("light.sign", panel_width=None, tiles_across=None)
    await strip.call("set_pixels", "light.sign", colors=[RED] * 3)
    assert strip.lit == "###....."
    assert defaults(await begin_segment(strip, "light.sign"))["wired_in"] == "columns"


@pytest.mark.parametrize("section", [{}, {"panel": {}}, {"panel": {"zigzag": True}}])
async def test_a_program_that_leaves_the_width_out_keeps_it(hass, add_strip, section):
    strip = await add_strip(leds=40, segments=[PANEL])
    step = await begin_segment(strip, strip.segments[0])
    await hass.config_entries.subentries.async_configure(
        step["flow_id"], {"name": "Sign"} | section
    )
    await hass.async_block_till_done()
    subentry = strip.subentry(strip.segments[0])
    assert (subentry.title, subentry.data["panel_width"]) == ("Sign", 8)


@pytest.mark.parametrize(
    ("answers", "field", "says"),
    [
        ({"panel_width": 7}, "panel", "40 LEDs do not fill whole rows of 7.* only 5"),
        ({"more_leds": "50"}, "panel", "41 LEDs do not fill"),
        ({"last_led": 39}, "panel", "39 LEDs do not fill"),
        ({"panel_width": 40}, "panel", "two rows of 40"),
        ({"panel_width": 41}, "panel", "two rows of 41"),
        ({"panel_width": 0}, "panel", "not 0"),
        ({"panel_width": 2.5}, "panel", "not 2.5"),
        ({"panel_width": "wide"}, "panel", "not wide"),
        ({"tiles_across": 3}, "panel", "width of 8 LEDs .* into 3 equal"),
        ({"tiles_down": 2}, "panel", "5 LEDs high, .* into 2 equal"),
        ({"tiles_down": 0}, "panel", "not 0"),
        ({"reverse": True}, "reverse", "cannot be reversed"),
        ({"mirror": True}, "shape", "cannot be mirrored"),
        ({"leds_per_step": 0}, "steps", "cannot have steps"),
        ({"leds_per_step": 8}, "steps", "cannot have steps"),
    ],
)
async def test_what_makes_no_panel_is_refused(add_strip, answers, field, says):
    strip = await add_strip(leds=60, segments=[PANEL])
    before = stored(strip)
    step = await strip.edit_segment(strip.segments[0], **answers)
    assert_error("segment", step, field, says)
    assert answers.items() <= defaults(step).items()
    assert stored(strip) == before


@pytest.mark.parametrize("first", [39, 33], ids=["some LEDs", "a whole row"])
async def test_no_other_form_cuts_a_panel(add_strip, first):
    strip = await add_strip(leds=60, segments=[PANEL])
    before = stored(strip)
    step = await strip.add_segment("Shelf", first, 60, take_leds=True)
    assert_error("segment", step, "base", 'from the panel "Part 1"')
    for cut in (False, True):
        step = await strip.reconfigure(led_count=first - 1, cut_segments=cut)
        assert_error("config", step, "led_count", 'panel "Part 1" ends at LED 40')
    assert stored(strip) == before
    assert (await strip.reconfigure(led_count=40))["reason"] == "reconfigure_successful"


async def test_the_guide_cuts_no_panel(hass, add_strip):
    strip = await add_strip(leds=60, segments=[PANEL], device="virtual")
    flows, step = hass.config_entries.flow, await strip.begin_reconfigure()
    colors = iter(["red", "green"])
    while step["step_id"] != "length":
        answers = (
            {"seen": next(colors)} if step["step_id"] == "look" else {"guided": True}
        )
        step = await flows.async_configure(step["flow_id"], answers)
    step = await flows.async_configure(
        step["flow_id"], {"led_count": 39, "cut_segments": True}
    )
    assert_error("config", step, "led_count", 'panel "Part 1" ends at LED 40')


async def test_the_common_panel_shows_an_f(add_strip, look):
    strip = await add_strip(leds=258)
    row = await (await look(strip))(first_led=3, panel_width=32, wired_in="columns")
    assert row["state"] == "A green F, on 32 by 8 LEDs"
    assert seen(strip, board(32, 8, wired_in="columns") + 2) == [
        "r...............................",
        "b............gggggg.............",
        "b............g..................",
        "b............gggg...............",
        ".............g..................",
        ".............g..................",
        ".............g..................",
        "................................",
    ]


@pytest.mark.parametrize(("width", "height"), [(8, 8), (7, 9), (16, 5)])
async def test_only_the_right_fields_show_the_f(add_strip, look, width, height):
    strip = await add_strip(leds=width * height)
    type_in = await look(strip)
    await type_in(panel_width=width)
    letter = green(strip, board(width, height))
    for chosen in WIRINGS:
        await type_in(panel_width=width, **chosen)
        right = [
            x for x in WIRINGS if green(strip, board(width, height, **x)) == letter
        ]
        assert right == [chosen]


async def test_the_f_passes_through_the_tiles(add_strip, look):
    strip = await add_strip(leds=50)
    await (await look(strip))(
        first_led=26, more_leds="1-25", panel_width=10, tiles_across=2
    )
    assert seen(strip, np.hstack([board(5, 5) + 25, board(5, 5)])) == [
        "rbbbggggg.",
        ".g........",
        ".ggggg....",
        ".g........",
        ".g........",
    ]


@pytest.mark.parametrize(
    ("width", "height", "tiles"),
    [(1, 2, 1), (2, 2, 1), (3, 5, 1), (100, 100, 1), (5000, 2, 2), (1250, 8, 125)],
)
async def test_any_size_is_lit_within_400_ma(add_strip, look, width, height, tiles):
    strip = await add_strip(leds=width * height)
    await (await look(strip))(panel_width=width, tiles_across=tiles)
    (leds,) = seen(strip, [np.arange(width * height)])
    assert leds[:4] == "rbbb"[: len(leds)]
    assert ("g" in leds) is (len(leds) > 4)
    assert strip.leds.sum() * 20 <= 400


@pytest.mark.parametrize(
    ("typed", "says"),
    [
        ({"panel_width": 5}, "12 LEDs do not fill whole rows of 5"),
        ({"panel_width": 12}, "12 LEDs do not make two rows of 12"),
        (
            {"panel_width": 4, "tiles_across": 3},
            "A width of 4 does not make 3 equal tiles",
        ),
        (
            {"panel_width": 4, "tiles_down": 2},
            "A height of 3 does not make 2 equal tiles",
        ),
        ({"panel_width": "x"}, "LEDs 1-12; 12 is white"),
        ({"panel_width": -4, "wired_in": [], "zigzag": {}}, "LEDs 1-12; 12 is white"),
    ],
)
async def test_the_preview_says_why_there_is_no_f(strip, look, typed, says):
    assert (await (await look(strip))(**typed))["state"] == says
    assert strip.lit == "#" * 12


async def test_what_was_set_outlasts_becoming_a_panel_and_a_line(hass, add_strip):
    strip = await add_strip(segments=[(1, 12)])
    (light,) = strip.segments
    await strip.call("set_gradient", light, colors=[RED, GREEN])
    await strip.call("save_preset", light, name="Sunset")
    preset = strip.leds
    await strip.call("set_pixels", light, colors=[BLUE, RED, GREEN, RED, RED, BLUE])
    painting = strip.leds
    hass.states.async_set("binary_sensor.door", "on")
    await strip.add_indicator("binary_sensor.door", 6, 7, color=[255, 255, 255])
    with_indicator = strip.leds
    assert with_indicator[5:7].all()

    for width in (4, None):
        sent = strip.record()
        await strip.edit_segment(light, panel_width=width, first_corner="bottom_right")
        assert all(frame.light == close_to(with_indicator) for frame in sent())
        await strip.restart()
        assert strip.leds == close_to(with_indicator)
    await strip.call("switch.turn_off", strip.indicators[0])
    assert strip.leds == close_to(painting)
    for width in (4, None):
        await strip.edit_segment(light, panel_width=width)
        await strip.on(light, BLUE)
        await strip.on(light, effect="Sunset")
        assert strip.leds == close_to(preset)
