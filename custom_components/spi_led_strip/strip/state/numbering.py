"""The parts of a strip as numbers, for work on all its LEDs at once."""

from functools import lru_cache

import numpy as np

from ..color import Indices
from ..layout import Layout


@lru_cache(maxsize=8)
def part_numbers(layout: Layout) -> Indices:
    """Return each LED's place in the list of parts. Dark gaps come after the last."""
    numbers = np.full(layout.led_count, len(layout.parts))
    for number, part in enumerate(layout.parts.values()):
        numbers[part.where] = number
    return numbers
