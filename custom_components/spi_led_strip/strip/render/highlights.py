"""What a form lights to point at LEDs, on a supply that may be small."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

import numpy as np

from ..color import Indices
from .overlay import Sprite
from .source import Still

MOST_MA = 400  # beyond what the dark LEDs draw
GREEN, RED, WHITE = "g", "r", "rgb"

_DIES = "rgbwc"
_USUAL_CHANNEL_MA = 20  # in case the chip is not the one that was chosen
_BRIGHTEST = 64  # of 255; the owner looks straight into the LEDs


class Highlight(NamedTuple):
    """Some LEDs, with some of their dies lit."""

    dies: str  # by the letters of a colour order
    leds: Indices


def most_channels(channel_ma: float, spare_ma: float = MOST_MA) -> float:
    """Return how many channels highlights may draw the current of."""
    return min(spare_ma, MOST_MA) / max(channel_ma, _USUAL_CHANNEL_MA)


def sprites_for(
    highlights: Iterable[Highlight], led_count: int, channels: int, most: float
) -> list[Sprite]:
    """Return a dark strip with highlights that draw at most so many full channels."""
    dark = Sprite(Still(np.zeros((channels, 1), np.float32)), np.arange(led_count))
    within = (Highlight(dies, leds[leds < led_count]) for dies, leds in highlights)
    return [dark, *_lit([x for x in within if len(x.leds)], channels, most)]


def _lit(highlights: list[Highlight], channels: int, most: float) -> Iterator[Sprite]:
    # In whole steps of 8 bits, so that rounding for the wire adds nothing.
    steps = max(0, int(most * 255) - 1)
    # The short ones first: what they leave of their share goes to the long ones.
    for done, highlight in enumerate(
        sorted(highlights, key=lambda highlight: len(highlight.leds))
    ):
        dies = highlight.dies if set(highlight.dies) <= set(_DIES[:channels]) else WHITE
        share = steps // (len(highlights) - done) // len(dies)
        # Where one step for each is too much, only the last LEDs light.
        if len(leds := highlight.leds[max(0, len(highlight.leds) - share) :]):
            level = min(_BRIGHTEST, share // len(leds))
            steps -= level * len(leds) * len(dies)
            light = np.array([[die in dies] for die in _DIES[:channels]], np.float32)
            yield Sprite(Still(light), leds, level / 255)
