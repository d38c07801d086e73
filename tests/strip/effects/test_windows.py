"""A light that is part of a longer line draws its own share of that line's picture."""

from hypothesis import example, given, settings, strategies as st
import numpy as np
import pytest

from custom_components.spi_led_strip.strip.effects.catalog import EFFECTS
from custom_components.spi_led_strip.strip.effects.kit import Grid
from custom_components.spi_led_strip.strip.effects.palettes import PALETTES


@st.composite
def shares(draw):
    """Draw the length of a line, and a window on it."""
    width = draw(st.integers(1, 70) | st.integers(71, 3000))
    start = draw(st.integers(0, width - 1))
    return width, range(start, draw(st.integers(start + 1, width)))


@pytest.mark.parametrize("name", EFFECTS)
@settings(max_examples=15, derandomize=True, deadline=None, database=None)
@given(shares(), st.sampled_from([None, "christmas"]), st.integers(0, 100))
@example((30_000, range(20_000, 30_000)), None, 50)
@example((600, range(150, 300)), "christmas", 100)
@example((60, range(20, 40)), None, 50)
def test_a_window_shows_its_slice_of_the_whole(name, share, palette, intensity):
    effect, (width, window) = EFFECTS[name], share
    recipe = width, 1, 5, PALETTES.get(palette, effect.palette), intensity
    whole, part = effect.set_up(Grid(*recipe)), effect.set_up(Grid(*recipe, window))
    for seconds in np.arange(0.1, 14, 1.13).tolist():
        wanted, shown = whole(seconds), part(seconds)
        if wanted.shape[-1] > 1:
            wanted = wanted[:, window.start : window.stop]
        assert shown.shape == wanted.shape
        assert np.abs(shown - wanted).max() < 1e-6
