"""What a form lights to point at LEDs, on a supply that may be small."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

import numpy as np

from ..color import Indices
from .overlay import Patch
from .source import Still

MOST_MA = 400  # beyond what the dark LEDs draw
GREEN, RED, WHITE = "g", "r", "rgb"

_DIES = "rgbwc"
_USUAL_CHANNEL_MA = 20  # in case the chip is not the one that was chosen
_BRIGHTEST = 64  # of 255; the owner looks straight into the LEDs


class Mark(NamedTuple):
    """Some LEDs, with some of their dies lit."""

    dies: str  # by the letters of a colour order
    leds: Indices


def most_channels(channel_ma: float, spare_ma: float = MOST_MA) -> float:
    """Return how many channels marks may draw the current of."""
    return min(spare_ma, MOST_MA) / max(channel_ma, _USUAL_CHANNEL_MA)


def patches_for(
    marks: Iterable[Mark], led_count: int, channels: int, most: float
) -> list[Patch]:
    """Return a dark strip with marks that draw no more than so many full channels."""
    dark = Patch(Still(np.zeros((channels, 1), np.float32)), np.arange(led_count))
    within = (Mark(dies, leds[leds < led_count]) for dies, leds in marks)
    return [dark, *_lit([x for x in within if len(x.leds)], channels, most)]


def _lit(marks: list[Mark], channels: int, most: float) -> Iterator[Patch]:
    # In whole steps of 8 bits, so that rounding for the wire adds nothing.
    steps = max(0, int(most * 255) - 1)
    # The short ones first: what they leave of their share goes to the long ones.
    for done, mark in enumerate(sorted(marks, key=lambda mark: len(mark.leds))):
        dies = mark.dies if set(mark.dies) <= set(_DIES[:channels]) else WHITE
        share = steps // (len(marks) - done) // len(dies)
        # Where one step for each is too much, only the last LEDs light.
        if len(leds := mark.leds[max(0, len(mark.leds) - share) :]):
            level = min(_BRIGHTEST, share // len(leds))
            steps -= level * len(leds) * len(dies)
            light = np.array([[die in dies] for die in _DIES[:channels]], np.float32)
            yield Patch(Still(light), leds, level / 255)
