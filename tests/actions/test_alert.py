"""An alert is seen whatever the light does, and leaves no trace."""

from itertools import pairwise

import pytest

from homeassistant.exceptions import ServiceValidationError
from tests.support.strip import BLACK, BLUE, GREEN, RED


@pytest.mark.parametrize(("color", "brightness"), [(GREEN, 3), (RED, 255)])
async def test_it_blinks_red_once_a_second_for_five(strip, timeline, color, brightness):
    await strip.on(color=color, brightness=brightness)
    before, state = strip.shown.data, strip.hass.states.get(strip.light)
    await strip.call("alert")
    assert strip.shows(RED)
    await timeline.advance(0.25)
    for _ in range(5):
        assert strip.shows(RED)
        await timeline.advance(0.5)
        assert strip.shows(BLACK)
        await timeline.advance(0.5)
    assert strip.shown.data == before
    assert strip.hass.states.get(strip.light) is state


async def test_a_blink_sends_a_frame_only_when_it_changes(strip, timeline):
    sent = strip.record()
    await strip.call("alert", duration=3)
    await timeline.advance(4)
    assert [frame.light.any() for frame in sent()] == [True, False] * 3


async def test_a_steady_one_keeps_to_its_segment(halves, timeline):
    first, _ = halves.segments
    await halves.call("alert", first, color="Blue", motion="Steady", brightness="50%")
    await timeline.advance(4.9)
    assert halves.shows(BLUE, BLACK, brightness=128)
    assert halves.state(first) == "off"
    await timeline.advance(0.2)
    assert halves.shown.asleep.all()


async def test_a_pulse_swells_and_never_goes_out(strip, timeline):
    sent = strip.record()
    await strip.call("alert", motion="pulse")
    await timeline.advance(4)
    reds = [frame.light[0, 0] for frame in sent()]
    assert max(reds) == 1
    assert 0 < min(reds) < 0.02
    assert max(abs(a - b) for a, b in pairwise(reds)) < 0.1


async def test_turning_the_light_off_ends_it(strip, timeline):
    await strip.call("alert", duration=60)
    await strip.off()
    await timeline.advance(1.2)
    assert strip.shown.asleep.all()


async def test_the_current_limit_holds(add_strip, timeline):
    strip = await add_strip(leds=100, max_current_ma=500)
    await strip.call("alert", color="white", motion="steady")
    assert 0 < strip.leds.max() < 0.2


@pytest.mark.parametrize(
    "bad", [{"motion": "strobe"}, {"duration": 0}, {"color": "loud"}, {"brightness": 0}]
)
async def test_bad_input_is_named(strip, bad):
    with pytest.raises(ServiceValidationError, match=str(*bad.values())):
        await strip.call("alert", **bad)
    assert strip.shown.asleep.all()
