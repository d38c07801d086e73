"""On a line, an effect draws what it drew when it was released."""

from itertools import product
import json
from pathlib import Path

import numpy as np
import pytest

from custom_components.spi_led_strip.strip.effects.catalog import (
    EFFECTS,
    RELEASED_FIRST,
)
from custom_components.spi_led_strip.strip.effects.kit import Grid
from custom_components.spi_led_strip.strip.effects.palettes import (
    PALETTES,
    custom_palette,
)

# Made by `fingerprints` from the effects of that commit.
RECORDED = json.loads((Path(__file__).parent / "released_10a26bf.json").read_text())
LENGTHS = 1, 7, 60, 61, 300, 4096
TIMES = [*np.arange(0.013, 9, 0.37).tolist(), 63.41, 86_400.77]
WITH_WHITE = custom_palette(((255, 0, 40, 90), (0, 200, 255)))


def fingerprints(effect):
    """Return a weighted sum of all light for each length and style.

    Unlike a hash, a sum allows for processors that round differently.
    """
    styles = (
        (0, effect.palette, 50),
        (17, PALETTES["christmas"], 100),
        (3, PALETTES["fire"], 0),
        (250, WITH_WHITE, 35),
    )
    for length, style in product(LENGTHS, styles):
        draw = effect.set_up(Grid(length, 1, *style))
        light = np.concatenate([draw(seconds).ravel() for seconds in TIMES])
        yield light @ np.cos(np.arange(light.size) ** 2 * 0.37)


def test_the_first_effects_are_those_that_were_recorded():
    assert RECORDED.keys() == RELEASED_FIRST


@pytest.mark.parametrize("name", RECORDED)
def test_a_line_shows_what_it_showed(name):
    assert list(fingerprints(EFFECTS[name])) == pytest.approx(RECORDED[name], abs=0.002)
