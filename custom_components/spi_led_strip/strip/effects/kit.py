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
from .tables import Loop, curve, ease

type Animation = Callable[[float], Floats]

NORMAL_INTENSITY = 50  # percent

_NOISE_KNOTS = 256
_SAMPLES_PER_KNOT = 256
_EVENTS = 128  # before they come round again
_LONGEST_TRACK = 300  # LEDs; on a longer row, dots and palettes repeat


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
        """Return the palette from end to end, or to and fro along a long row."""
        place = self.position * math.ceil(self.length / _LONGEST_TRACK)
        return self.palette.blend(1 - np.abs(place % 2 - 1))

    def confetti(self, count: int) -> Floats:
        """Return some of the palette's colours, at random."""
        return self.palette.pick(self.random.integers(0, 1 << 20, count))

    def stretches(self, longest: int) -> tuple[Indices, Floats, float]:
        """Return each LED's stretch of the row, its place in it, and their size."""
        count = math.ceil(self.length / longest)
        stretch, across = np.divmod(self.position * count, 1)
        return stretch.astype(np.intp), across, self.length / count

    def phases(self, stretch: Indices) -> Floats:
        """Return a share of a turn for each LED, so that no two stretches keep step."""
        phases: Floats = (stretch * 0.382 % 1).astype(np.float32)
        return phases

    def events(self, stretch: Indices) -> Callable[[float], tuple[Floats, ...]]:
        """Give each stretch an event a turn; return its age, luck and light."""
        table = np.vstack((self.luck(_EVENTS), self.confetti(_EVENTS)))
        table = np.hstack((table, table, table[:, :1]))
        starts = (self.phases(stretch) + stretch * 37 % (_EVENTS - 1)).astype(
            np.float32
        )

        def at(turns: float) -> tuple[Floats, ...]:
            age, number = np.modf(starts + turns % _EVENTS)
            event = table.take(number.astype(np.intp), axis=1)
            return age, event[0], event[1:]

        return at


class Dots:
    """Soft dots that move freely, and add up where they meet."""

    def __init__(self, row: Row, most: float, radius: float) -> None:
        """Take the number of dots that a long row has, and their radius in LEDs."""
        track = math.ceil(row.length / math.ceil(row.length / _LONGEST_TRACK))
        self.count = max(1, round(most * min(1, (track / 60) ** 0.6)))
        self.number = np.arange(self.count)
        self.span = max(track - 1, 0.8)  # Even on one LED, a dot comes and goes.
        self._leds = None if track == row.length else row.number % track
        self._places = np.arange(track, dtype=np.float32) / radius
        self._scale = self.span / radius
        self._glow = curve(lambda distance: (1 - distance) ** min(radius, 2))

    def draw(self, positions: Floats, colors: Floats) -> Floats:
        """Return the light of dots that lie between 0 and 1."""
        centers = (positions * self._scale).astype(np.float32)[:, None]
        light: Floats = colors.dot(self._glow(np.abs(self._places - centers)))
        np.minimum(light, 1, out=light)
        return light if self._leds is None else light.take(self._leds, axis=1)
