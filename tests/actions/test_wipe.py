"""Wipes, by the action and as the strip's transition style."""

import numpy as np
import pytest

from homeassistant.exceptions import ServiceValidationError
from tests.support.strip import BLUE, RED, WHITE

# Each of nine LEDs' turn.
TURNS = {
    "from_start": [0, 1, 2, 3, 4, 5, 6, 7, 8],
    "From end": [8, 7, 6, 5, 4, 3, 2, 1, 0],
    "from_center": [4, 3, 2, 1, 0, 1, 2, 3, 4],
    "from-edges": [0, 1, 2, 3, 4, 3, 2, 1, 0],
}


def turns(frames, channel=0):
    """Return the order in which the LEDs reached their last value."""
    values = np.array([frame.light[:, channel] for frame in frames])
    return np.unique((values != values[-1]).sum(axis=0), return_inverse=True)[
        1
    ].tolist()


@pytest.mark.parametrize("style", TURNS)
@pytest.mark.parametrize("by_option", [False, True])
async def test_the_style_names_where_the_change_begins(
    add_strip, timeline, style, by_option
):
    strip = await add_strip(leds=9)
    if by_option:
        await strip.set_options(transition_style=style, default_transition=2)
    for state, value in ((True, 1), (False, 0)):
        sent, began, name = strip.record(), timeline.now, "on" if state else "off"
        if by_option:
            await strip.call(f"light.turn_{name}")
        else:
            await strip.call("wipe", state=state, style=style)
        assert strip.state() == name
        assert sent(), "the first frame shows the change"
        await timeline.advance(3)
        assert turns(sent()) == TURNS[style]
        assert sent()[-1].time - began == pytest.approx(2, abs=0.02)
        assert (strip.leds == value).all()


async def test_the_option_leaves_dimming_even(add_strip, timeline):
    strip = await add_strip(transition_style="from_start")
    await strip.on()
    await strip.on(color=RED, brightness=40, transition=1)
    await timeline.advance(0.5)
    assert not np.ptp(strip.leds, axis=0).any()


async def test_a_wipe_crosses_a_master_as_the_room_runs(add_strip, timeline):
    strip = await add_strip(
        leds=6, segments=[(1, 2), (4, 6, "reversed")], strip_light="master", gaps="dark"
    )
    sent = strip.record()
    await strip.call("wipe", state="on", color=WHITE)
    await timeline.advance(3)
    assert turns(sent()) == [1, 2, 0, 5, 4, 3]


async def test_a_color_wipes_over_a_lit_light(add_strip, timeline):
    strip = await add_strip(leds=9)
    await strip.on(color=RED)
    sent = strip.record()
    await strip.call("wipe", state="on", color="blue")
    await timeline.advance(3)
    assert turns(sent(), 2) == TURNS["from_start"]
    assert strip.shows(BLUE)


async def test_a_new_command_takes_over_from_what_is_shown(strip, timeline):
    sent = strip.record()
    for action, data in (
        ("wipe", {"state": "on", "color": RED}),
        ("wipe", {"state": "off", "style": "from_end"}),
        ("wipe", {"state": "on", "color": BLUE, "style": "from_center"}),
        ("light.turn_on", {"effect": "rainbow"}),
        ("light.turn_on", {"rgb_color": RED, "brightness": 200}),
    ):
        await strip.call(action, **data, transition=4)
        await timeline.advance(1.5)
    await timeline.advance(3)
    assert np.abs(np.diff([frame.light for frame in sent()], axis=0)).max() < 0.1
    assert strip.shows(RED, brightness=200)


@pytest.mark.parametrize(
    "data", [{"state": "maybe"}, {"state": "on", "style": "maybe"}]
)
async def test_an_unknown_choice_is_named(strip, data):
    with pytest.raises(ServiceValidationError, match="cannot be 'maybe'"):
        await strip.call("wipe", **data)
    assert strip.state() == "off"
