"""A frame as a screen should draw it."""

import math

import numpy as np

from ..color import Indices, peak, to_srgb
from ..dies import Dies
from .format import Decoded

MOST_CELLS = 3000
# The dimmest lit LED is drawn at this share of a screen's range, well clear of black.
_FAINTEST = 0.4


def leds_per_cell(led_count: int) -> int:
    """Return how many LEDs share a cell, to keep a preview within its size."""
    return math.ceil(led_count / MOST_CELLS)


def preview(decoded: Decoded, leds: Indices, dies: Dies) -> bytes:
    """Return red, green, blue and a sleep flag for each cell's brightest LED."""
    light = dies.seen(decoded.light)
    strength = peak(light)
    if (size := leds_per_cell(len(leds))) > 1:
        cells = np.pad(leds, (0, -len(leds) % size), "edge").reshape(-1, size)
        leds = cells[np.arange(len(cells)), strength[cells].argmax(axis=1)]
    light, strength = light[:, leds], strength[leds]

    hue = to_srgb(light / np.where(strength > 0, strength, 1))
    value = _FAINTEST + (1 - _FAINTEST) * to_srgb(strength) / 255
    rows = np.vstack((np.rint(hue * value), decoded.asleep[leds]))
    return rows.T.astype(np.uint8).tobytes()
