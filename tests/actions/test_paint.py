"""The actions that paint single LEDs."""

import math

import numpy as np
import pytest

from homeassistant.exceptions import ServiceValidationError
from tests.support.datasheets import output_for
from tests.support.strip import BLACK, BLUE, GREEN, RED, WHITE, close_to


async def test_pixels_count_from_the_lights_own_start(add_strip):
    strip = await add_strip(leds=6, segments=[(2, 5, "reversed")])
    await strip.call("set_pixels", strip.segments[0], colors=[RED, GREEN], start=2)
    assert strip.shows(BLACK, BLACK, GREEN, RED, BLACK, BLACK)
    assert strip.state(strip.segments[0]) == "on"
    await strip.call("set_pixels", colors=[BLUE, WHITE])
    assert strip.shows(BLUE, WHITE, GREEN, RED, BLACK, BLACK)


async def test_the_other_leds_keep_what_they_show(add_strip, timeline):
    strip = await add_strip(leds=3)
    await strip.on(color=GREEN, brightness=90)
    await strip.call("set_pixels", colors=["red"], start=2)
    assert strip.shows(GREEN, RED, GREEN, brightness=90)

    await strip.on(effect="color_loop", brightness=255)
    await strip.call("set_pixels", colors=["blue"])
    await timeline.advance(6)
    assert strip.leds == pytest.approx(np.array([BLUE, GREEN, GREEN]) / 255, abs=0.01)


async def test_a_pattern_stays_until_the_next_color_or_effect(add_strip):
    strip = await add_strip(leds=2)
    for ending in ({"rgb_color": GREEN}, {"effect": "off"}):
        await strip.call("set_pixels", colors=[RED, BLUE], brightness=255)
        await strip.off()
        await strip.on(brightness=50)
        assert strip.shows(RED, BLUE, brightness=50)
        await strip.on(**ending)
        assert strip.shows(GREEN, brightness=50)


@pytest.mark.parametrize(
    "color",
    [
        [255, 165, 0],
        (255, 165, 0, 0),
        [255.0, "165", 0.4],
        "#ffa500",
        "FFA500",
        "0xffa500",
        "#FFA50000",
        " Orange ",
        "'orange'",
        "255,165,0",
        "255 165 0",
        "[255, 165, 0]",
        "(255, 165, 0)",
        "rgb(255, 165, 0)",
    ],
)
async def test_the_forms_of_a_color(add_strip, color):
    strip = await add_strip(leds=2)
    await strip.call("set_pixels", colors=[color, "red"])
    assert strip.shows((255, 165, 0), RED)
    await strip.call("set_pixels", colors=color, start=2)
    assert strip.shows((255, 165, 0))


@pytest.mark.parametrize(
    ("colors", "shown"),
    [
        (["#f00", "dark blue", "Light-Green"], [RED, (0, 0, 139), (144, 238, 144)]),
        ([112233, 0, 998877], [(17, 34, 51), BLACK, (153, 136, 119)]),
        ("red, lime, blue", [RED, GREEN, BLUE]),
        ("red\nlime\nblue\n", [RED, GREEN, BLUE]),
        ("#f00 #0f0 #00f", [RED, GREEN, BLUE]),
        ("[red, lime, blue]", [RED, GREEN, BLUE]),
        ('["red", "#00ff00", [0, 0, 255]]', [RED, GREEN, BLUE]),
        ("[(255, 0, 0), (0, 255, 0), 'blue']", [RED, GREEN, BLUE]),
        ("[255,0,0], rgb(0 255 0); [0,0,255]", [RED, GREEN, BLUE]),
        ([[0, 0, 0, 255], "#000000ff", BLUE], [WHITE, WHITE, BLUE]),
    ],
)
async def test_the_forms_of_a_list(add_strip, colors, shown):
    strip = await add_strip(leds=3)
    await strip.call("set_pixels", colors=colors)
    assert strip.shows(*shown)


@pytest.mark.parametrize(
    ("action", "data", "named"),
    [
        ("set_pixels", {"colors": [RED] * 13}, "13 colors .* room for 12"),
        ("set_pixels", {"colors": [RED] * 3, "start": 11}, "3 colors .* room for 2"),
        ("set_pixels", {"colors": ["bad"] * 1_000_000}, "1000000 colors"),
        ("set_pixels", {"colors": "red," * 300_000}, "'red,red.* is not a color"),
        ("set_pixels", {"colors": "[" * 100_000}, r"\[\[.* is not a color"),
        ("set_pixels", {"colors": []}, r"at least one color, but is \[\]"),
        ("set_pixels", {"colors": ""}, "at least one color"),
        ("set_pixels", {"colors": None}, "None is not a color"),
        ("set_pixels", {"colors": ["red", "blurple"]}, "'blurple' is not a color"),
        ("set_pixels", {"colors": ["#12345"]}, "'#12345' is not"),
        ("set_pixels", {"colors": [[256, 0, 0]]}, r"\[256, 0, 0\] is not"),
        ("set_pixels", {"colors": [300, 0, 0]}, r"\[300, 0, 0\] is not"),
        ("set_pixels", {"colors": "300, 0, 0"}, "'300' is not"),
        ("set_pixels", {"colors": [[0, -1, 0]]}, r"\[0, -1, 0\] is not"),
        ("set_pixels", {"colors": [[0, math.nan, 0]]}, r"\[0, nan, 0\] is not"),
        ("set_pixels", {"colors": [[True, 0, 0]]}, r"\[True, 0, 0\] is not"),
        ("set_pixels", {"colors": [[1, 2]]}, r"\[1, 2\] is not"),
        ("set_pixels", {"colors": [{"r": 1}]}, "{'r': 1} is not"),
        ("set_pixels", {"colors": [RED], "start": 13}, "start .* 1 to 12, not 13"),
        ("set_pixels", {"colors": [RED], "start": 0}, "start .* not 0"),
        ("set_pixels", {"colors": [RED], "start": 1.5}, "whole number .* not 1.5"),
        ("set_pixels", {"colors": [RED], "start": 10**400}, "start .* not 1000"),
        ("set_gradient", {"colors": ["red"]}, r"two colors, but got \['red'\]"),
        ("set_gradient", {"colors": [RED] * 13}, "13 colors"),
        ("show_progress", {"value": 101}, "value .* 0 to 100, not 101"),
        ("show_progress", {"value": "nan"}, "not 'nan'"),
        ("show_progress", {"value": "unavailable"}, "not 'unavailable'"),
        ("show_progress", {"value": 5, "background": "nil"}, "'nil' is not a color"),
        ("show_progress", {"value": 5, "brightness": 256}, "brightness .* not 256"),
        ("show_progress", {"value": 5, "transition": -1}, "transition .* not -1"),
        ("show_progress", {"value": 5, "duration": math.inf}, "duration .* not inf"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
async def test_bad_input_is_named_and_changes_nothing(hass, strip, action, data, named):
    await strip.on(color=GREEN)
    before = hass.states.get(strip.light)
    with pytest.raises(ServiceValidationError, match=named) as refusal:
        await strip.call(action, **data)
    assert refusal.value.translation_key
    assert len(str(refusal.value)) < 250
    assert strip.shows(GREEN)
    assert hass.states.get(strip.light) is before


async def test_input_that_one_light_refuses_changes_no_other(add_strip):
    strip = await add_strip(segments=[(1, 8), (9, 10)])
    with pytest.raises(ServiceValidationError, match=r"light\.part_2"):
        await strip.call("set_pixels", strip.segments, colors=[RED] * 3)
    assert strip.shows(BLACK)


async def test_a_gradient_is_mixed_in_oklab(add_strip):
    strip = await add_strip(leds=5)
    await strip.call("set_gradient", colors=["red", "blue", "black"])
    # CSS's color-mix(in oklab, red, blue) is rgb(140, 83, 162); half of blue's
    # lightness is an eighth of its light.
    wanted = [output_for(RED), output_for((140, 83, 162)), [0, 0, 1], [0, 0, 1 / 8]]
    assert strip.leds[:4] == pytest.approx(np.array(wanted), abs=0.004)
    assert strip.shown.asleep.tolist() == [False] * 4 + [True]


async def test_a_gradient_on_the_strip_is_one_picture(add_strip):
    split = await add_strip(segments=[(3, 5, "reversed"), (6, 6)])
    whole = await add_strip(device="spidev1.0")
    for strip in (split, whole):
        await strip.call("set_gradient", colors=["gold", "teal"])
    assert split.shown.data == whole.shown.data
    await split.call("set_gradient", split.segments[1], colors=["red", "blue"])
    assert split.leds[5].tolist() == [1, 0, 0]


async def test_a_bar_lights_its_last_led_in_part(add_strip):
    strip = await add_strip(leds=10)
    await strip.on(color=GREEN)
    for value, whole in ((0, 0), (30, 3), ("70.0", 7), (100, 10)):
        await strip.call("show_progress", value=value)
        assert strip.shows(*[GREEN] * whole, *[BLACK] * (10 - whole))
    parts = []
    for value in (41, 45, 49):
        await strip.call("show_progress", value=value, color="red", background=BLUE)
        assert strip.leds[[3, 5]].tolist() == [[1, 0, 0], [0, 0, 1]]
        parts.append(strip.leds[4, 0])
    assert 0 < parts[0] < parts[1] < parts[2] < 1


@pytest.mark.parametrize(("state", "below"), [("on", GREEN), ("off", BLACK)])
async def test_a_duration_leaves_the_state_alone(hass, strip, timeline, state, below):
    await strip.on(color=GREEN)
    await strip.call(f"light.turn_{state}")
    before = hass.states.get(strip.light)
    await strip.call("set_pixels", colors=[RED] * 6, duration=2)
    assert strip.shows(RED, below)
    sent = strip.record()
    await timeline.advance(1.99)
    assert not sent()
    await timeline.advance(0.02)
    assert strip.shows(below)
    assert hass.states.get(strip.light) is before


async def test_an_overlay_fades_and_uncovers_later_commands(strip, timeline):
    await strip.call(
        "show_progress", value=100, color=RED, brightness=100, duration=4, transition=1
    )
    await timeline.advance(0.5)
    assert 0 < strip.leds[0, 0] < output_for(RED, 100)[0] / 2
    await timeline.advance(1)
    await strip.on(color=BLUE)
    assert strip.shows(RED, brightness=100)
    await timeline.advance(2)
    assert strip.leds[0, [0, 2]].all()
    await timeline.advance(0.6)
    assert strip.shows(BLUE)


async def test_overlays_stack_and_end_with_their_own_light(halves, timeline):
    first, second = halves.segments
    await halves.call("show_progress", value=100, color=RED, duration=10)
    await halves.call("show_progress", second, value=100, color=BLUE, duration=1)
    assert halves.shows(RED, BLUE)
    await timeline.advance(2)
    await halves.off(first)
    assert halves.shows(BLACK, RED)


async def test_a_pattern_fades_in(strip, timeline):
    await strip.on(color=RED)
    await strip.call("set_pixels", colors=[BLUE] * 6, transition=2)
    await timeline.advance(1)
    assert strip.leds[0] == pytest.approx([0.5, 0, 0.5], abs=0.02)
    assert strip.leds[-1] == close_to([1, 0, 0])


@pytest.mark.parametrize("repeat", [True, "yes", "On"])
async def test_colors_repeat_to_the_end(strip, repeat):
    await strip.call("set_pixels", colors="red, black", start=4, repeat=repeat)
    assert strip.lit == "...#.#.#.#.#"


async def test_clearing_shows_what_lies_below(halves):
    await halves.on(color=GREEN)
    await halves.call("set_pixels", colors=[RED], repeat=True)
    await halves.call("clear_pixels", halves.segments[0])
    assert halves.shows(GREEN, RED)


@pytest.mark.parametrize(
    ("chip", "options"),
    [("type102", {}), ("sk6812_rgbw", {}), ("sk6812_rgbw", {"white_die_kelvin": 3000})],
)
async def test_pixels_that_are_read_paint_the_same_again(
    hass, add_strip, chip, options
):
    strip = await add_strip(
        chip, segments=[(1, 4, "reversed"), (9, 12)], strip_light="master", **options
    )
    await strip.on(strip.segments[0], brightness=90)
    colors = [(255, 128, 64), (40, 40, 40, 0), (0, 9, 0, 200)]
    await strip.call("set_pixels", strip.segments[0], colors=colors)
    await strip.on(strip.segments[1], BLUE)
    before = strip.leds
    read = await hass.services.async_call(
        "spi_led_strip",
        "get_pixels",
        {"entity_id": strip.light},
        blocking=True,
        return_response=True,
    )
    assert read[strip.light]["colors"][::4] == ["#ff8040", "#000000", "#0000ff"]
    await strip.on(color=RED)
    await strip.call("set_pixels", **read[strip.light])
    assert strip.leds == pytest.approx(before, abs=1e-3)


async def test_undo_takes_back_each_painting_and_clearing(add_strip):
    strip = await add_strip(leds=3)
    await strip.on(color=GREEN)
    await strip.call("set_pixels", colors=[RED])
    await strip.call("set_pixels", colors=[BLUE], start=2)
    await strip.call("set_pixels", colors=[BLUE], start=3, same_stroke=True)
    await strip.call("clear_pixels")
    await strip.on(brightness=90)
    for before in [(RED, BLUE, BLUE), (RED, GREEN, GREEN), (GREEN,)]:
        await strip.call("undo_pixels")
        assert strip.shows(*before, brightness=90)
    with pytest.raises(ServiceValidationError, match=r"light\.strip shows no painting"):
        await strip.call("undo_pixels")


async def test_undo_brings_back_an_effect_and_darkness(halves, timeline):
    first, second = halves.segments
    await halves.on(first, effect="rainbow", brightness=100)
    await halves.call("set_pixels", colors=[RED], repeat=True, brightness=255)
    await halves.call("undo_pixels", second)
    assert halves.shows(RED, BLACK)
    assert halves.state(second) == "off"
    await halves.call("undo_pixels")
    assert halves.attributes(first)["effect"] == "rainbow"
    assert halves.attributes(first)["brightness"] == 100


async def test_undo_leaves_what_was_set_since(halves):
    first = halves.segments[0]
    await halves.on(color=GREEN)
    await halves.call("set_pixels", colors=[RED], repeat=True)
    await halves.on(first, color=BLUE)
    with pytest.raises(ServiceValidationError, match="no painting"):
        await halves.call("undo_pixels", first)
    await halves.call("undo_pixels")
    assert halves.shows(BLUE, GREEN)


async def test_undo_reaches_back_twenty_strokes(strip):
    for red in range(100, 125):
        await strip.call("set_pixels", colors=[(red, 0, 0)], repeat=True)
    for _ in range(20):
        await strip.call("undo_pixels")
    assert strip.shows((104, 0, 0))
    with pytest.raises(ServiceValidationError, match="no painting"):
        await strip.call("undo_pixels")


@pytest.mark.parametrize("join", [list, ", ".join])
async def test_a_long_list_is_read_as_a_short_one_is(add_strip, join):
    strip = await add_strip(leds=2000)
    colors = ["rgb(255, 0, 0)"] * 1000 + ["blue"] * 1000
    await strip.call("set_pixels", colors=join(colors))
    for bad, says in (([*colors[1:], "bluish"], "'bluish'"), (colors * 2, "4000")):
        with pytest.raises(ServiceValidationError, match=says):
            await strip.call("set_pixels", colors=join(bad))
    assert strip.shows(RED, BLUE)
