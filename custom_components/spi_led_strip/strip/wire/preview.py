"""A frame as a screen should draw it."""

import numpy as np

from ..color import Indices, peak, to_srgb
from ..dies import Dies
from .format import Decoded

# The dimmest lit LED is drawn at this share of a screen's range, well clear of black.
_FAINTEST = 0.4


def preview(decoded: Decoded, leds: Indices, dies: Dies, size: int) -> bytes:
    """Return red, green, blue and a sleep flag for the brightest LED of each cell.

    A cell is `size` neighbours.
    """
    light = dies.seen(decoded.light)
    strength = peak(light)
    if size > 1:
        cells = np.pad(leds, (0, -len(leds) % size), "edge").reshape(-1, size)
        leds = cells[np.arange(len(cells)), strength[cells].argmax(axis=1)]
    light, strength = light[:, leds], strength[leds]

    hue = to_srgb(light / np.where(strength > 0, strength, 1))
    value = _FAINTEST + (1 - _FAINTEST) * to_srgb(strength) / 255
    rows = np.vstack((np.rint(hue * value), decoded.asleep[leds]))
    return rows.T.astype(np.uint8).tobytes()
