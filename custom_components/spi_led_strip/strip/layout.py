"""Which LEDs belong to which light."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from .color import Indices

# The id of the strip's own light, and of the part that holds the LEDs in no segment.
STRIP = "strip"


@dataclass(frozen=True)
class Segment:
    """A named run of LEDs, counted from 1 with both ends included."""

    id: str
    name: str
    first_led: int
    last_led: int
    reverse: bool = False


@dataclass(frozen=True, eq=False)
class Part:
    """LEDs that share a look: a segment, or all those in none."""

    id: str
    leds: Indices  # rising, counted from 0
    reverse: bool = False

    @cached_property
    def where(self) -> slice | Indices:
        """Return the quickest index that picks these LEDs out of the strip."""
        first, stop = int(self.leds[0]), int(self.leds[-1]) + 1
        return slice(first, stop) if stop - first == len(self.leds) else self.leds


class Layout:
    """A strip divided into parts."""

    def __init__(
        self, led_count: int, channels: int, segments: Iterable[Segment] = ()
    ) -> None:
        self.led_count = led_count
        self.channels = channels
        self.segments = {s.id: s for s in sorted(segments, key=lambda s: s.first_led)}
        self.parts = {
            s.id: Part(s.id, np.arange(s.first_led - 1, s.last_led), s.reverse)
            for s in self.segments.values()
        }
        unclaimed = np.ones(led_count, np.bool_)
        for part in self.parts.values():
            unclaimed[part.where] = False
        if unclaimed.any():
            self.parts[STRIP] = Part(STRIP, np.flatnonzero(unclaimed))

    @property
    def light_ids(self) -> list[str]:
        """Return the id of every light."""
        return [STRIP, *self.segments]

    def parts_of(self, light_id: str) -> list[Part]:
        """Return the parts that a light's commands reach."""
        if light_id == STRIP:
            return list(self.parts.values())
        return [self.parts[light_id]]

    def leds_of(self, light_id: str) -> Indices:
        """Return a light's LEDs, in order from its own start."""
        if light_id == STRIP:
            return np.arange(self.led_count)
        part = self.parts[light_id]
        return part.leds[::-1] if part.reverse else part.leds
