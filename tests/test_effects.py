"""Effects and their speed, as a light runs them."""

import numpy as np
import pytest

from homeassistant.exceptions import ServiceValidationError
from tests.support.strip import BLUE, GREEN, RED, close_to


async def test_the_effect_list_holds_the_promised_names(strip):
    assert set(strip.attributes()["effect_list"]) >= {
        *("off", "rainbow", "color_loop", "breathe", "candle", "fire", "twinkle"),
        *("comet", "scan", "chase", "color_wipe", "fireworks", "aurora"),
        *("ocean", "plasma"),
    }


async def test_each_effect_moves_within_its_segment(halves, timeline):
    light = halves.segments[0]
    for effect in halves.attributes()["effect_list"][1:]:
        sent = halves.record()
        await halves.on(light, effect=effect)
        await timeline.advance(7 if effect == "mosaic" else 1)  # Its blocks rest.
        assert halves.attributes(light)["effect"] == effect
        assert (len(sent()) > 4) == (effect != "still"), effect
        assert all(frame.asleep[6:].all() for frame in sent()), effect


@pytest.mark.parametrize("transition", [0, 1])
@pytest.mark.parametrize(
    ("stop", "color"), [({"effect": "off"}, GREEN), ({"rgb_color": RED}, RED)]
)
async def test_a_stopped_effect_leaves_no_frozen_frame(
    strip, timeline, stop, color, transition
):
    await strip.on(color=GREEN)
    await strip.on(effect="rainbow")
    await timeline.advance(0.3)
    await strip.on(**stop, transition=transition)
    await timeline.advance(transition + 0.02)
    assert strip.shows(color)
    assert strip.attributes()["effect"] == "off"


async def test_an_effect_that_uses_the_color_takes_a_new_one(strip, timeline):
    await strip.on(color=RED, effect="chase")
    await strip.on(color=BLUE)
    await timeline.advance(0.3)
    assert strip.attributes()["effect"] == "chase"
    assert strip.leds.any(axis=0).tolist() == [False, False, True]


async def test_the_strips_effect_is_one_picture_until_a_segment_leaves(
    add_strip, timeline
):
    split = await add_strip(segments=[(2, 4, "reversed"), (7, 12)])
    whole = await add_strip(device="spidev1.0")
    short = await add_strip(device="spidev0.1", leds=6)
    for strip in (split, whole, short):
        await strip.on(effect="rainbow")
    await timeline.advance(1)
    assert split.leds == close_to(whole.leds)

    await split.on(split.segments[1], brightness=255)
    await timeline.advance(1)
    assert split.leds[:6] == pytest.approx(whole.leds[:6], abs=0.03)
    assert split.leds[6:] == pytest.approx(short.leds, abs=0.03)


async def test_a_reversed_segment_runs_its_effect_backwards(add_strip, timeline):
    strip = await add_strip(segments=[(1, 6), (7, 12, "reversed")])
    await strip.on(strip.segments, effect="color_wipe")
    await timeline.advance(0.8)
    assert strip.leds[0].all()
    assert not strip.leds[5].any()
    assert strip.leds == close_to(strip.leds[::-1])


async def test_effects_follow_time_and_not_frames(add_strip, timeline):
    smooth = await add_strip(frame_rate=64)
    jerky = await add_strip(frame_rate=4, device="spidev1.0")
    for strip in (smooth, jerky):
        await strip.on(effect="plasma")
    await timeline.advance(2.001)
    assert smooth.leds == close_to(jerky.leds)


@pytest.mark.parametrize("stalled_frames", [3, 40])
async def test_frames_that_a_slow_write_held_up_are_skipped(
    add_strip, kernel, timeline, stalled_frames
):
    steady = await add_strip(frame_rate=16)
    stalled = await add_strip(frame_rate=16, device="spidev1.0")
    await steady.on([steady.light, stalled.light], effect="rainbow")
    stalled.device.hangs = True
    await timeline.advance((1 + stalled_frames) / 16)

    before = len(stalled.frames)
    kernel.heal()
    await timeline.advance(0.01)
    _held_up, current = stalled.frames[before:]
    assert current.light == close_to(steady.leds)


async def test_naming_the_running_effect_does_not_restart_it(strip, timeline):
    await strip.on(effect="color_loop")
    await timeline.advance(5)
    before = strip.leds
    await strip.on(effect="color_loop")
    assert strip.leds == pytest.approx(before, abs=0.02)


async def test_speed_changes_the_pace_without_a_jump(halves, timeline):
    quick, normal = halves.segments
    await halves.on(halves.segments, effect="color_loop")
    await timeline.advance(1)
    await halves.set_speed(quick, 300)
    assert halves.leds[0] == close_to(halves.leds[-1])
    assert halves.state("number.part_1_effect_speed") == "300.0"
    await timeline.advance(1)
    ahead = halves.leds[0]
    await timeline.advance(2)
    assert halves.leds[-1] == pytest.approx(ahead, abs=0.03)
    assert halves.attributes(normal)["effect"] == "color_loop"


async def test_a_speed_that_is_no_number_is_refused(strip):
    with pytest.raises(ServiceValidationError, match="nan"):
        await strip.set_speed(strip.light, "nan")


@pytest.mark.parametrize(
    ("leds", "options", "rate"),
    [
        (1000, {}, 60),
        (1000, {"frame_rate": 25}, 25),
        (1000, {"clock_hz": 1_000_000}, 1e6 / 8 / 4071),
    ],
)
async def test_the_frame_rate(add_strip, timeline, leds, options, rate):
    strip = await add_strip(leds=leds, **options)
    await strip.on(effect="rainbow")
    sent = strip.record()
    await timeline.advance(1.001)
    assert len(sent()) == int(rate)


async def test_motion_writes_no_states(hass, halves, timeline):
    await halves.on(effect="fire", transition=5)
    await timeline.advance(1.5)
    before = {state.entity_id: state.last_reported for state in hass.states.async_all()}
    await timeline.advance(20)
    assert before == {s.entity_id: s.last_reported for s in hass.states.async_all()}


@pytest.mark.parametrize(("interval", "repaints"), [(10, 6), (25, 2), (0, 0)])
async def test_a_still_strip_is_only_repainted(add_strip, timeline, interval, repaints):
    strip = await add_strip(refresh_interval=interval)
    await strip.on(effect="rainbow")
    await strip.on(color=RED)
    before = len(strip.frames)
    await strip.on(color=RED)
    await timeline.advance(61)
    assert len(strip.frames) - before == repaints
    assert (
        np.ptp([frame.light for frame in strip.frames[before - 1 :]], axis=0).max() == 0
    )
