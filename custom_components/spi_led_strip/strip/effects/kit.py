"""What an effect is given, and the building blocks that several share.

An effect is set up once for a row of LEDs and returns a function of time alone. That
gives a row of light, from 0 to 1, for each of its palette's channels. One column stands
for all LEDs.
"""

from collections.abc import Callable
from functools import cache
import math

import numpy as np
from numpy.random import default_rng  # NumPy would load it late, on the event loop.

from ..color import Floats, Indices
from .palette import Palette
from .tables import Loop, ease

type Animation = Callable[[float], Floats]

NORMAL_INTENSITY = 50  # percent

_NOISE_KNOTS = 256
_SAMPLES_PER_KNOT = 256
_EVENTS = 128  # before they come round again
_STEPS = 256  # that a dot takes from one LED to the next
_FARTHEST_OUT = 0.15  # share of the row by which a dot may pass its ends
_USUAL_LENGTH = 60  # LEDs, for which the effects' sizes and times are given


@cache
def _noise() -> Loop:
    knots = default_rng(102).random((_NOISE_KNOTS, 1))
    between = ease(np.arange(_SAMPLES_PER_KNOT) / _SAMPLES_PER_KNOT)
    return Loop((knots + (np.roll(knots, -1) - knots) * between).ravel())


class Row:
    """The LEDs that an effect runs on, with its palette and intensity."""

    def __init__(
        self, length: int, seed: int, palette: Palette, intensity: float
    ) -> None:
        self.length = length
        # A long row makes things take this much longer, or come in greater numbers.
        # Ten times the LEDs give 2.5, so that they neither race nor keep you waiting.
        self.growth: float = max(1, length / _USUAL_LENGTH) ** 0.4
        self.palette = palette
        self.number: Indices = np.arange(length)
        self.index: Floats = np.arange(length, dtype=np.float32)
        self.position: Floats = (self.index + 0.5) / length
        self.random = default_rng(seed)
        self._intensity = intensity

    def by_intensity(self, least: float, normal: float, most: float) -> float:
        """Return a value that runs through these three from 0 to 100%."""
        percents = 0, NORMAL_INTENSITY, 100
        return float(np.interp(self._intensity, percents, (least, normal, most)))

    def scaled(self, share: float, least: float, most: float) -> float:
        """Return a size in LEDs that grows with the row, within bounds."""
        return min(max(self.length * share, least), most)

    def noise(self, places: Floats) -> Animation:
        """Return smooth noise from 0 to 1, with a feature for each unit of place."""
        start = self.random.uniform(0, _NOISE_KNOTS)
        return _noise().along(places + start, _NOISE_KNOTS)

    def scatter(self) -> Floats:
        """Return places on the noise at which no LED follows its neighbour."""
        return self.random.uniform(0, _NOISE_KNOTS, self.length)

    def luck(self, *shape: int) -> Floats:
        """Return random numbers from 0 to 1."""
        return self.random.random(shape, np.float32)

    def spread(self) -> Floats:
        """Return the palette from end to end."""
        return self.palette.blend(self.position)

    def confetti(self, count: int) -> Floats:
        """Return some of the palette's colours, at random."""
        return self.palette.pick(self.random.integers(0, 1 << 20, count))

    def events(self) -> Callable[[float], tuple[float, float, Floats]]:
        """Have an event in each turn; return its age, its luck and its light."""
        lucks, colors = self.luck(_EVENTS).tolist(), self.confetti(_EVENTS)

        def at(turns: float) -> tuple[float, float, Floats]:
            number = int(turns // 1) % _EVENTS
            return turns % 1, lucks[number], colors[:, number, None]

        return at


class Dots:
    """Soft dots that move freely, and add up where they meet."""

    def __init__(self, row: Row, most: float, radius: float) -> None:
        """Take the number of dots, which a short row cuts, and their radius in LEDs."""
        self.count = max(1, round(most * min(1, row.length / _USUAL_LENGTH) ** 0.6))
        self.number = np.arange(self.count)
        self.span = max(row.length - 1, 0.8)  # Even on one LED, a dot comes and goes.
        # Each dot is drawn on the LEDs around it only, however long the row is.
        # Margins at both ends take the light of those that are out of sight.
        reach = math.ceil(radius)
        around = np.arange(1 - reach, reach + 1)[:, None]
        distances = np.abs(around - (np.arange(_STEPS) + 0.5) / _STEPS) / radius
        self._glows = np.maximum(1 - distances, 0, dtype=np.float32) ** min(radius, 2)
        margin = 2 * reach + math.ceil(self.span * _FARTHEST_OUT)
        self._shape = channels, width = len(row.palette.stops), row.length + 2 * margin
        self._places = np.arange(channels)[:, None, None] * width + margin + around
        self._in_sight = np.s_[:, margin:-margin]

    def draw(self, positions: Floats, colors: Floats) -> Floats:
        """Return the light of dots that lie between 0 and 1, or just beyond."""
        steps = (positions * (self.span * _STEPS)).astype(np.intp)
        leds, between = divmod(steps, _STEPS)
        glows = colors[:, None] * self._glows.take(between, axis=1)
        light = np.zeros(self._shape, np.float32)
        np.add.at(light.ravel(), (self._places + leds).ravel(), glows.ravel())
        return np.minimum(light[self._in_sight], 1)
