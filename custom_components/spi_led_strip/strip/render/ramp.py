"""A number that changes steadily over time."""

from typing import NamedTuple

# A change is this far along on its first frame, so that the frame already shows it.
_HEAD_START = 1 / 60


class Ramp(NamedTuple):
    """A straight line between two values, level before and after."""

    first: float
    last: float
    begins: float = 0
    ends: float = 0

    @classmethod
    def starting(cls, now: float, first: float, last: float, seconds: float) -> Ramp:
        """Return a change that is under way now and ends after some seconds."""
        return cls(first, last, now - _HEAD_START, now + seconds)

    @classmethod
    def level(cls, value: float) -> Ramp:
        """Return a value that never changes."""
        return cls(value, value)

    def at(self, now: float) -> float:
        """Return the value at a time."""
        first, last, begins, ends = self
        if now >= ends:
            return last
        if now <= begins:
            return first
        return first + (last - first) * (now - begins) / (ends - begins)

    def settled(self, now: float) -> bool:
        """Return whether the value has stopped changing."""
        return now >= self.ends or self.first == self.last
