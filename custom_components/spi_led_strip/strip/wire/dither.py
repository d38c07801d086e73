"""Neighbouring LEDs share the light that lies between two steps."""

import numpy as np

from ..color import Floats, Indices

_GOLDEN_RATIO = (1 + 5**0.5) / 2
_MARGIN = 0.002  # so that float error never moves an exact value


def scattered(led_count: int) -> Indices:
    """Return an order of the LEDs of which any beginning is spread evenly."""
    return np.argsort(np.arange(led_count) * _GOLDEN_RATIO % 1)


def thresholds(led_count: int) -> Floats:
    """Return what to add to each LED before rounding down.

    They are fixed, so nothing flickers, and an LED's channels share one, so that
    they step together.
    """
    shares = np.empty(led_count, np.float32)
    shares[scattered(led_count)] = (np.arange(led_count) + 0.5) / led_count
    return shares.clip(_MARGIN, 1 - _MARGIN)
