"""Overlays over many segments, and their limit."""

import pytest

from tests.support.strip import BLACK, BLUE, GREEN, RED


@pytest.fixture
async def many(add_strip):
    return await add_strip(leds=100, segments=[(n, n) for n in range(1, 101)])


@pytest.mark.parametrize(
    ("action", "data"),
    [
        ("light.turn_on", {"flash": "short", "rgb_color": RED}),
        ("set_pixels", {"colors": [RED], "duration": 1}),
        ("set_effect", {"effect": "color_loop", "colors": [RED], "duration": 1}),
    ],
)
async def test_one_call_reaches_every_segment(many, timeline, action, data):
    await many.call(action, many.segments, **data)
    await timeline.advance(0.5)
    assert many.shows(RED)
    await timeline.advance(0.6)
    assert many.shows(BLACK)


async def test_the_limit_counts_calls_and_not_what_is_left_of_them(add_strip, timeline):
    strip = await add_strip(segments=[(n, n) for n in range(1, 13)])
    first, *others = strip.segments
    await strip.call("set_pixels", first, colors=[GREEN], duration=600)
    for _ in range(63):
        await strip.call("set_pixels", others, colors=[BLUE], duration=600)
    for light in others[:5]:
        await strip.off(light, transition=1)
    await timeline.advance(1.1)
    assert strip.lit == "#.....######"
    await strip.call("set_pixels", others[0], colors=[RED], duration=600)
    assert strip.lit == ".#....######"


async def test_an_overlay_does_not_return_to_a_segment_that_it_left(halves, timeline):
    await halves.call("set_gradient", colors=[RED, RED], duration=600)
    await halves.off(halves.segments[0])
    await halves.on(halves.segments[0], GREEN)
    await halves.off(halves.segments[0], transition=10)
    await timeline.advance(1)
    assert halves.leds[0].nonzero()[0].tolist() == [1]
    assert halves.leds[-1].tolist() == [1, 0, 0]


async def test_a_hidden_effect_sends_nothing_until_it_is_uncovered(strip, timeline):
    await strip.call("set_effect", effect="rainbow", duration=60)
    await strip.call("set_gradient", colors=[RED, RED], duration=5)
    sent = strip.record()
    await timeline.advance(4.9)
    assert not sent()
    await timeline.advance(0.6)
    assert len(sent()) > 20
