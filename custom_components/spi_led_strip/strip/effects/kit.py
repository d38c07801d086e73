"""Building blocks for effects: tables that are made once and looked up each frame."""

from collections.abc import Callable

import numpy as np

from ..color import Floats, to_linear

_PALETTE_SIZE = 1024
_SHAPE_SIZE = 4096
_NOISE_KNOTS = 256
_SAMPLES_PER_KNOT = 256


class Loop:
    """A table that repeats, sampled evenly over one turn along its last axis."""

    def __init__(self, table: Floats) -> None:
        self._size = table.shape[-1]
        # Stored twice over, so that a lookup needs no modulo.
        doubled = np.concatenate((table, table), axis=-1, dtype=np.float32)
        self._flat = doubled.ravel()
        self._row_starts = (
            np.arange(doubled.size).reshape(doubled.shape)[..., :1].copy()
        )

    @classmethod
    def of(cls, shape: Callable[[Floats], Floats]) -> Loop:
        """Sample a function of the turn, which runs from 0 to 1."""
        return cls(shape(np.arange(_SHAPE_SIZE) / _SHAPE_SIZE))

    def along(self, places: Floats, per_turn: float = 1) -> Callable[[float], Floats]:
        """Give each LED a place on the loop; return what they read after an advance.

        The advance is reduced while it is a Python float, so years of it lose nothing.
        """
        flat, size, scale = self._flat, self._size, self._size / per_turn
        starts = np.floor(places * scale).astype(np.intp) % size + self._row_starts

        def read(advance: float) -> Floats:
            # Sliding the table is cheaper than adding to every index.
            values: Floats = flat[int(advance * scale % size) :][starts]
            return values

        return read


def ease(values: Floats) -> Floats:
    """Rise smoothly from 0 at 0 to 1 at 1, and stay level outside."""
    values = values.clip(0, 1)
    return values * values * (3 - 2 * values)


def _smooth_noise() -> Floats:
    knots = np.random.default_rng(102).random((_NOISE_KNOTS, 1))
    between = ease(np.arange(_SAMPLES_PER_KNOT) / _SAMPLES_PER_KNOT)
    table: Floats = (knots + (np.roll(knots, -1) - knots) * between).ravel()
    return table


_NOISE = Loop(_smooth_noise())


class Row:
    """The LEDs that an effect runs on."""

    def __init__(self, length: int, seed: int) -> None:
        self.length = length
        self.index: Floats = np.arange(length, dtype=np.float32)
        self.position: Floats = (self.index + 0.5) / length
        self.random = np.random.default_rng(seed)

    def noise(self, places: Floats) -> Callable[[float], Floats]:
        """Return smooth noise from 0 to 1, with a feature for each unit of place."""
        start = self.random.uniform(0, _NOISE_KNOTS)
        return _NOISE.along(places + start, _NOISE_KNOTS)

    def scatter(self) -> Floats:
        """Return places on the noise at which no LED follows its neighbour."""
        return self.random.uniform(0, _NOISE_KNOTS, self.length)

    def scaled(self, share: float, least: float, most: float) -> float:
        """Return a size in LEDs that grows with the row, within bounds."""
        return min(max(self.length * share, least), most)


def palette(*hex_codes: str) -> Callable[[Floats], Floats]:
    """Return a map from values between 0 and 1 to light, through evenly set colours."""
    stops = np.sqrt(to_linear([list(bytes.fromhex(code)) for code in hex_codes]))
    places = np.linspace(0, len(hex_codes) - 1, _PALETTE_SIZE)
    rows = [np.interp(places, np.arange(len(row)), row) for row in stops]
    table = np.square(rows, dtype=np.float32)

    def look_up(values: Floats) -> Floats:
        entries = (values * _PALETTE_SIZE).astype(np.intp)
        light: Floats = table.take(entries, axis=1, mode="clip")
        return light

    return look_up


def hue_wheel(turn: Floats) -> Floats:
    distance = np.abs((turn - np.array([[0], [1 / 3], [2 / 3]]) + 0.5) % 1 - 0.5)
    waves = np.cos(np.minimum(distance * 3, 1) * np.pi / 2).round(9) ** 2
    light: Floats = waves / waves.max(axis=0)
    return light


def streak(front: float, tail: float) -> Loop:
    """Return a head with a soft front and a fading tail, both in shares of a turn."""
    return Loop.of(
        lambda turn: ease(turn / front) * (1 - (turn - front) / tail).clip(0, 1) ** 2.5
    )


HUES = Loop.of(hue_wheel)
