"""What an effect is given, and the building blocks that several share.

An effect is set up once for a grid of LEDs and returns a function of time alone. That
gives light from 0 to 1, as its palette's channels by the LEDs in reading order. One
column stands for all LEDs.
"""

from collections.abc import Callable
from functools import cache

import numpy as np
from numpy.random import default_rng  # NumPy would load it late, on the event loop.

from ..color import Floats, Indices
from .palette import Palette
from .tables import Loop, ease

type Animation = Callable[[float], Floats]

NORMAL_INTENSITY = 50  # percent
USUAL_LENGTH = 60  # LEDs, for which the effects' sizes and times are given

_NOISE_KNOTS = 256
_SAMPLES_PER_KNOT = 256
_EVENTS = 128  # before they come round again


@cache
def _noise() -> Loop:
    knots = default_rng(102).random((_NOISE_KNOTS, 1))
    between = ease(np.arange(_SAMPLES_PER_KNOT) / _SAMPLES_PER_KNOT)
    return Loop((knots + (np.roll(knots, -1) - knots) * between).ravel())


class Grid:
    """The LEDs that an effect runs on, with its palette and intensity."""

    def __init__(
        self,
        width: int,
        height: int,
        seed: int,
        palette: Palette,
        intensity: float,
        window: range | None = None,
    ) -> None:
        """Take a panel, or a line, which has a height of 1.

        With a window, only those neighbouring LEDs of a line are drawn.
        """
        self.width, self.height, self.size = width, height, width * height
        self.window = range(self.size) if window is None else window
        # A long line makes things take this much longer, or come in greater numbers.
        # Ten times the LEDs give 2.5, so that they neither race nor keep you waiting.
        self.growth: float = max(1, width / USUAL_LENGTH) ** 0.4
        self.palette = palette
        self.random = default_rng(seed)
        self._intensity = intensity
        # For each LED that is drawn: its number in reading order, its column and row,
        # and its share of the way from left to right.
        self.number: Indices = np.arange(self.window.start, self.window.stop)
        self.x: Floats = (self.number % width).astype(np.float32)
        self.y: Floats = (self.number // width).astype(np.float32)
        self.position: Floats = (self.x + 0.5) / width

    def by_intensity(self, least: float, normal: float, most: float) -> float:
        """Return a value that runs through these three from 0 to 100%."""
        percents = 0, NORMAL_INTENSITY, 100
        return float(np.interp(self._intensity, percents, (least, normal, most)))

    def scaled(self, share: float, least: float, most: float) -> float:
        """Return a size in LEDs that grows with the width, within bounds."""
        return min(max(self.width * share, least), most)

    def noise(self, places: Floats) -> Animation:
        """Return smooth noise from 0 to 1, with a feature for each unit of place."""
        start = self.random.uniform(0, _NOISE_KNOTS)
        return _noise().along(places + start, _NOISE_KNOTS)

    def scatter(self, groups: Indices | None = None) -> Floats:
        """Return unrelated places on the noise, for each LED or each group of them."""
        places = self.random.uniform(0, _NOISE_KNOTS, self.size)
        return places[self.number if groups is None else groups]

    def luck(self, *shape: int) -> Floats:
        """Return random numbers from 0 to 1."""
        return self.random.random(shape, np.float32)

    def luck_by_led(self) -> Floats:
        """Return a random number for each LED, the same through any window."""
        return self.luck(self.size)[self.number]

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
