"""The Identify button."""

from tests.support.strip import BLACK, BLUE, GREEN, RED, WHITE


async def test_identify_shows_the_colors_then_the_ends(hass, add_strip, timeline):
    strip = await add_strip(leds=4)
    await strip.on(color=(255, 0, 255))
    before = hass.states.get(strip.light)
    await strip.call("button.press", "button.strip_identify")
    for color in (RED, GREEN, BLUE):
        assert strip.shows(color, brightness=128)
        await timeline.advance(1.001)
    assert strip.shows(WHITE, BLACK, BLACK, BLACK, brightness=128)
    await timeline.advance(0.5)
    assert strip.shows(WHITE, BLACK, BLACK, WHITE, brightness=128)
    await timeline.advance(2.6)
    assert strip.shows((255, 0, 255))
    assert hass.states.get(strip.light) is before
