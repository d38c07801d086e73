"""What holds for every effect, on short lights and long."""

import numpy as np
import pytest

from custom_components.spi_led_strip.strip.dies import RGB
from custom_components.spi_led_strip.strip.effects.catalog import EFFECTS
from custom_components.spi_led_strip.strip.layout import STRIP, Layout
from custom_components.spi_led_strip.strip.render.picture import Composer
from custom_components.spi_led_strip.strip.render.stage import Stage
from custom_components.spi_led_strip.strip.state.commands import TurnOn
from custom_components.spi_led_strip.strip.state.lights import Lights

TEN_YEARS = 315_360_000


def run(effect, led_count, times):
    """Return times by channels by LEDs."""
    lights = Lights(Layout(led_count, RGB))
    lights.apply([(STRIP, TurnOn(effect=effect))], now=0)
    composer = Composer(Stage(lights.layout, lights.looks).picture)
    return np.array([composer.draw(time)[0].copy() for time in times])


def most_flashes_in_a_second(luminance, rate):
    """Count as WCAG 2 does: a flash is a rise and a fall of 10% of full output."""
    turns, low, high, rising = [], luminance[0], luminance[0], None
    for frame, value in enumerate(luminance):
        low, high = min(low, value), max(high, value)
        if (rising is not True and value - low >= 0.1) or (
            rising is not False and high - value >= 0.1
        ):
            rising = bool(value > low) if rising is None else not rising
            turns.append(frame)
            low = high = value
        elif (rising and value == high) or (rising is False and value == low):
            low = high = value
    within = np.searchsorted(turns, np.add(turns, rate)) - np.arange(len(turns))
    return max(within, default=0) / 2


def test_flashes_are_counted():
    seconds = np.arange(300) / 60
    assert most_flashes_in_a_second(np.sin(seconds * 8 * np.pi) / 10, 60) >= 4
    assert most_flashes_in_a_second(np.sin(seconds * 8 * np.pi) / 30, 60) == 0


@pytest.mark.parametrize("effect", EFFECTS)
def test_an_effect_moves_and_lights_every_led_at_any_length(effect):
    for led_count in (1, 2, 7, 150, 10_000):
        light = run(effect, led_count, np.arange(0, 30, 0.093))
        assert 0 <= light.min() <= light.max() <= 1
        assert light.max() > 0.5, led_count
        assert light.max(axis=(0, 1)).all(), led_count
        assert np.ptp(light, axis=0).max() > 0.3, led_count


@pytest.mark.parametrize("effect", EFFECTS)
def test_no_effect_flashes_more_than_three_times_a_second(effect):
    for led_count in (1, 3, 12, 100):
        whole = run(effect, led_count, np.arange(0, 60, 1 / 60)).mean(axis=2)
        for weights in ((0.2126, 0.7152, 0.0722), (1, 0, 0)):  # luminance, and red
            assert most_flashes_in_a_second(whole @ weights, 60) <= 3, led_count


@pytest.mark.parametrize("effect", EFFECTS)
def test_an_effect_is_still_smooth_after_ten_years(effect):
    light = run(effect, 30, TEN_YEARS + np.arange(0, 5, 0.047))
    assert len({frame.tobytes() for frame in light}) > 50
