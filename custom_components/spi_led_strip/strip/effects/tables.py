"""Functions that are sampled once, and only looked up in each frame."""

from collections.abc import Callable

import numpy as np

from ..color import Floats

type Shape = Callable[[Floats], Floats]

_CURVE_SIZE = 1024
_SHAPE_SIZE = 4096
_SHARES = np.linspace(0, 1, _CURVE_SIZE)
_TURNS = np.arange(_SHAPE_SIZE) / _SHAPE_SIZE


class Loop:
    """A table that repeats, sampled evenly over one turn along its last axis."""

    def __init__(self, table: Floats) -> None:
        self._size = table.shape[-1]
        # Stored twice over, so that a lookup needs no modulo.
        doubled = np.concatenate((table, table), axis=-1, dtype=np.float32)
        self._flat = doubled.ravel()
        starts = np.arange(0, doubled.size, 2 * self._size)
        self._row_starts = starts.reshape(*table.shape[:-1], 1)

    @classmethod
    def of(cls, shape: Shape) -> Loop:
        """Sample a function of the turn, which runs from 0 to 1."""
        return cls(shape(_TURNS))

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


def curve(shape: Shape) -> Shape:
    """Sample a function from 0 to 1. Outside, the table stays level."""
    table = shape(_SHARES).astype(np.float32)

    def look_up(values: Floats) -> Floats:
        entries = (values * _CURVE_SIZE).astype(np.intp)
        found: Floats = table.take(entries, axis=-1, mode="clip")
        return found

    return look_up


def ease(values: Floats) -> Floats:
    """Rise smoothly from 0 at 0 to 1 at 1, and stay level outside."""
    values = values.clip(0, 1)
    return values * values * (3 - 2 * values)


def bump(values: Floats) -> Floats:
    """Rise smoothly from 0 at -1 to 1 at 0, and fall back at 1."""
    return ease(1 - np.abs(values))


def streak(front: float, tail: float) -> Loop:
    """Return a head with a soft front and a fading tail, both in shares of a turn."""

    def shape(turn: Floats) -> Floats:
        left = (1 - (turn - front) / tail).clip(0, 1)
        fading: Floats = left * left * np.sqrt(left)  # quicker than a power of 2.5
        return ease(turn / front) * fading

    return Loop.of(shape)
