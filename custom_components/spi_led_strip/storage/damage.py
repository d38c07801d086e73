"""Reading stored values so that a bad one costs as little as it can."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any
import zlib

import voluptuous as vol

# What reading damaged data may raise.
DAMAGE = (
    ArithmeticError,
    AttributeError,
    LookupError,
    TypeError,
    ValueError,
    vol.Invalid,
    zlib.error,
)
SLACK = 0.01  # of its range, by which a number may lie outside and be pulled in


def about(low: float, high: float, *kinds: type) -> Callable[[Any], Any]:
    """Return a check for an int, or a number of other kinds, in or near a range."""
    slack = (high - low) * SLACK

    def pull_into_range(value: Any) -> Any:
        is_number = type(value) in (int, *kinds)
        if not (is_number and low - slack <= value <= high + slack):
            raise vol.Invalid(f"{value!r:.40} is not a number from {low} to {high}")
        return min(max(value, low), high)

    return pull_into_range


class Losses(list[str]):
    """What could not be read."""

    @contextmanager
    def reading(self, what: str) -> Iterator[None]:
        """Note any damage that the block meets, and carry on after it."""
        try:
            yield
        except DAMAGE as error:
            self.append(f"{what} ({error!r:.200})")
