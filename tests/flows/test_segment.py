"""Adding and editing segments."""

import pytest

from tests.support.forms import assert_error, defaults, text_of
from tests.support.strip import BLACK, BLUE, RED


async def show(hass, strip):
    handler = strip.entry.entry_id, "segment"
    manager = hass.config_entries.subentries
    return await manager.async_init(handler, context={"source": "user"})


async def test_the_form_offers_the_free_leds(hass, add_strip):
    step = await show(hass, await add_strip(segments=[(9, 11), (1, 3)]))
    assert defaults(step) == {"first_led": 4, "last_led": 8, "reverse": False}
    assert "Free LEDs: 4-8, 12." in text_of("segment", step)


async def test_a_full_strip_takes_no_more(hass, halves):
    assert (await show(hass, halves))["reason"] == "no_free_leds"


async def test_a_segment_is_added_and_edited(hass, add_strip):
    strip = await add_strip(leds=4)
    await strip.add_segment("Desk", 1.0, 2.0)
    await strip.call("set_pixels", "light.desk", colors=[RED, BLUE])
    assert strip.shows(RED, BLUE, BLACK, BLACK)

    await strip.off()
    step = await strip.edit_segment(
        "light.desk", name="Table", first_led=2, last_led=4, reverse=True
    )
    assert step["reason"] == "reconfigure_successful"
    assert strip.attributes("light.desk")["friendly_name"] == "Table"
    await strip.call("set_pixels", "light.desk", colors=[RED, BLUE])
    assert strip.shows(BLACK, BLACK, BLUE, RED)


@pytest.mark.parametrize("editing", [False, True])
@pytest.mark.parametrize(
    ("first", "last", "field", "says"),
    [
        (6, 8, "base", '"Part 1", which has LEDs 4 to 6'),
        (1, 4, "base", "Part 1"),
        (1, 9, "base", "Part 1"),
        (5, 5, "base", "Part 1"),
        (9, 8, "last_led", "before the first"),
        (0, 2, "first_led", "from 1 to 12, not 0"),
        (12, 13, "last_led", "from 1 to 12, not 13"),
    ],
)
async def test_a_misfit_is_refused(add_strip, editing, first, last, field, says):
    strip = await add_strip(segments=[(4, 6), (11, 11)])
    before = [dict(subentry.data) for subentry in strip.entry.subentries.values()]
    if editing:
        step = await strip.edit_segment(
            strip.segments[1], first_led=first, last_led=last
        )
    else:
        step = await strip.add_segment("New", first, last)
    assert_error("segment", step, field, says)
    assert [subentry.data for subentry in strip.entry.subentries.values()] == before
