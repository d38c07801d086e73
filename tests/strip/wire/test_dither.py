"""Dim light on chips with 255 steps."""

import numpy as np
import pytest

from tests.support.datasheets import output_for
from tests.support.strip import WHITE

WARM = (255, 167, 87)
COLORS = [WARM, (255, 137, 14), (255, 128, 128), (40, 200, 255), (160, 60, 255)]
COARSE = [("sk6812", {}), ("ws2801", {}), ("apa102", {"dimming": "pwm_only"})]


@pytest.mark.parametrize(("chip", "options"), COARSE)
async def test_the_hue_is_true_up_to_a_tenth_of_full_brightness(
    add_strip, chip, options
):
    strip, errors = await add_strip(chip, 60, **options), []
    for color in COLORS:
        for brightness in range(1, 27):
            await strip.on(color=color, brightness=brightness)
            assert strip.lit == "#" * 60
            mean = strip.leds.mean(axis=0)
            errors.append(np.abs(mean / mean.max() - output_for(color)).max())
    assert max(errors) <= 0.01


async def test_nearly_all_levels_differ_and_the_upper_ones_are_exact(add_strip):
    strip, levels = await add_strip("sk6812", 60), []
    for brightness in range(1, 256):
        await strip.on(color=WHITE, brightness=brightness)
        levels.append(strip.leds.mean())
        if brightness >= 51:
            assert levels[-1] == pytest.approx(
                output_for(WHITE, brightness)[0], rel=0.02
            )
    assert len(set(levels)) >= 245
    assert (np.diff(levels) >= 0).all()
    assert levels[-1] == 1


async def test_any_stretch_has_its_share_and_nothing_moves(add_strip, timeline):
    strip = await add_strip("sk6812", 300)
    await strip.on(color=WARM, brightness=20)
    stretches = strip.leds.reshape(-1, 15, 3).mean(axis=1)
    assert np.abs(stretches - output_for(WARM, 20)).max() < 0.15 / 255
    before, sent = strip.shown.data, strip.record()
    await timeline.advance(10.5)
    assert [frame.data for frame in sent()] == [before]


async def test_without_dithering_each_led_is_rounded_alike(add_strip):
    strip = await add_strip("sk6812")
    await strip.set_options(dithering=False)
    await strip.on(color=WARM, brightness=51)
    assert (np.rint(strip.leds * 255) == [8, 3, 1]).all()
