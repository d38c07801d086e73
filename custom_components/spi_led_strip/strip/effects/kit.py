"""What an effect is given, and the building blocks that several share.

An effect is set up once for a grid of LEDs and returns a function of time alone. That
gives light from 0 to 1, as its palette's channels by the LEDs in reading order. One
column stands for all LEDs.

An effect that has two dimensions is written for a panel. The grid's measures all hold
for a line too: it has one row, and for what rises or falls it stands on its start.
"""

from collections.abc import Callable
from functools import cache, cached_property
import math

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
        self.is_panel = height > 1
        self.tall = height if self.is_panel else width  # LEDs, from the ground up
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

    @cached_property
    def altitude(self) -> Floats:
        """Return how many LEDs each is above the ground."""
        return self.height - 1 - self.y if self.is_panel else self.x

    @cached_property
    def rise(self) -> Floats:
        """Return each LED's share of the way up from the ground."""
        return (self.altitude + 0.5) / self.tall

    @cached_property
    def column(self) -> Indices:
        """Return the upright column that each LED is in. A line is a single one."""
        return self.number % (self.size // self.tall)

    def along(self, degrees: float) -> Floats:
        """Return how many LEDs each lies in a direction: 0 is right, and 90 is up."""
        if not self.is_panel:
            return self.x
        angle = math.radians(degrees)
        return self.x * math.cos(angle) - self.y * math.sin(angle)

    def distance(self, right: float, down: float) -> Floats:
        """Return how far each LED is from a point, in shares of the longer side."""
        offset = self.position - right
        if self.is_panel:
            x, y = offset * self.width, self.y + (0.5 - down * self.height)
            offset = np.sqrt(x * x + y * y) / max(self.width, self.height)
        distance: Floats = np.abs(offset)
        return distance

    def blocks(self, side: int) -> Indices:
        """Return the number of the square block that each LED is in."""
        row, column = np.divmod(self.number, self.width)
        blocks: Indices = row // side * math.ceil(self.width / side) + column // side
        return blocks

    def by_intensity(self, least: float, normal: float, most: float) -> float:
        """Return a value that runs through these three from 0 to 100%."""
        percents = 0, NORMAL_INTENSITY, 100
        return float(np.interp(self._intensity, percents, (least, normal, most)))

    def scaled(self, share: float, least: float, most: float) -> float:
        """Return a size in LEDs that grows with the grid, within bounds."""
        side = math.sqrt(self.size) if self.is_panel else self.width
        return min(max(side * share, least), most)

    def noise(self, places: Floats, across: Floats | None = None) -> Animation:
        """Return smooth noise from 0 to 1, with a feature for each unit of place.

        It slides along the places. On a panel it also varies across them.
        """
        if across is None or not self.is_panel:
            start = self.random.uniform(0, _NOISE_KNOTS)
            return _noise().along(places + start, _NOISE_KNOTS)
        # Unrelated strands of noise lie side by side, and each LED is between two.
        strand, between = np.divmod(across - across.min(), 1)
        starts = self.random.uniform(0, _NOISE_KNOTS, int(strand.max()) + 2)
        one, other = (
            _noise().along(places + starts[strand.astype(np.intp) + side], _NOISE_KNOTS)
            for side in (0, 1)
        )
        share = ease(between).astype(np.float32)
        rest = 1 - share
        return lambda advance: one(advance) * rest + other(advance) * share

    def clouds(self, size: float, degrees: float, detail: float = 1) -> Animation:
        """Return noise of a size in LEDs, which slides in a direction on a panel."""
        places = self.along(degrees) / size * detail
        if not self.is_panel:
            return self.noise(places)
        # Bent, so that the shapes change as they go and no straight edge shows.
        across = self.along(degrees + 90) / size * detail
        return self.noise(
            places + 0.25 * np.sin(across * 1.7), across + 0.3 * np.sin(places * 1.9)
        )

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
