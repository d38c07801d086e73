"""Which LEDs belong to which light, and in what order."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from itertools import chain
from typing import NamedTuple

import numpy as np

from .color import Indices
from .dies import Dies
from .runs import Run, free_runs

# The id of the strip's own light, and of the part that holds the LEDs in no segment.
STRIP = "strip"
# Stands for the strip's light in a command that is to reach that part alone.
GAPS = "gaps"


@dataclass(frozen=True)
class Segment:
    """Runs of LEDs with a light of their own."""

    id: str
    name: str
    runs: tuple[Run, ...]
    reverse: bool = False
    mirror: bool = False

    @property
    def ordered_runs(self) -> list[Run]:
        """Return the runs from the light's own start."""
        if self.reverse:
            return [Run(run.last, run.first) for run in reversed(self.runs)]
        return list(self.runs)


@dataclass(frozen=True, eq=False)
class Part:
    """LEDs that share a look: a segment, or all those in none."""

    id: str
    leds: Indices  # rising, counted from 0

    @cached_property
    def where(self) -> slice | Indices:
        """Return the quickest index that picks these LEDs out of the strip."""
        return quickest_index(self.leds)


class Course(NamedTuple):
    """The line along which a light's effects, gradients and bars run."""

    leds: Indices  # from the light's own start
    places: Indices  # of each on the line; a mirror puts two LEDs on one
    length: int

    def places_of(self, part: Part) -> Indices:
        """Return the place of each of a part's LEDs."""
        places = np.empty(self.leds.max() + 1, np.intp)
        places[self.leds] = self.places
        return places[part.leds]


class Layout:
    """A strip divided into parts. Dark gaps are in none."""

    def __init__(
        self,
        led_count: int,
        dies: Dies,
        segments: Iterable[Segment] = (),
        *,
        master: bool = False,
        dark_gaps: bool = False,
    ) -> None:
        self.led_count = led_count
        self.dies = dies
        self.master = master
        self.segments = {s.id: s for s in sorted(segments, key=lambda s: s.runs[0])}
        self.dark_gaps = dark_gaps and bool(self.segments)
        taken = chain.from_iterable(s.runs for s in self.segments.values())
        gaps = free_runs(taken, led_count)

        owned = [(s.runs[0], s.id, s.ordered_runs) for s in self.segments.values()]
        # Each run with its part's id, in the order in which the room follows them.
        self.runs = [
            (id_, run)
            for _, id_, runs in sorted(owned + [(gap, STRIP, [gap]) for gap in gaps])
            for run in runs
        ]
        self._numbered = {id_: _leds(runs) for _, id_, runs in owned}
        self.parts = {id_: Part(id_, np.sort(x)) for id_, x in self._numbered.items()}
        if gaps and not self.dark_gaps:
            self.parts[STRIP] = Part(STRIP, _leds(gaps))
        self._numbered[STRIP] = (
            _leds(run for _, run in self.runs) if master else np.arange(led_count)
        )
        self._courses = {id_: self._course(id_) for id_ in self._numbered}

    @property
    def light_ids(self) -> list[str]:
        """Return the id of every light."""
        return [STRIP, *self.segments]

    def parts_of(self, light_id: str) -> list[Part]:
        """Return the parts that a light's commands reach."""
        if light_id == STRIP:
            return list(self.parts.values())
        return [self.parts[STRIP if light_id == GAPS else light_id]]

    def leds_of(self, light_id: str) -> Indices:
        """Return a light's LEDs as actions number them, dark gaps included."""
        return self.parts[STRIP].leds if light_id == GAPS else self._numbered[light_id]

    def course_of(self, light_id: str) -> Course:
        """Return the line of a light's pictures, which steps over dark gaps."""
        return self._courses[STRIP if light_id == GAPS else light_id]

    def _course(self, light_id: str) -> Course:
        leds = self._numbered[light_id]
        if light_id == STRIP and self.dark_gaps:
            lit = np.concatenate([part.leds for part in self.parts.values()])
            leds = leds[np.isin(leds, lit)]
        places = np.arange(len(leds))
        if (segment := self.segments.get(light_id)) and segment.mirror:
            places = np.minimum(places, places[::-1])
            if not segment.reverse:
                places = places.max() - places
        return Course(leds, places, int(places.max()) + 1)


def quickest_index(indices: Indices) -> slice | Indices:
    """Return a slice that picks the same, if there is one."""
    first, last = int(indices[0]), int(indices[-1])
    step = 1 if first <= last else -1
    if (np.diff(indices) != step).any():
        return indices
    return slice(first, last + step if last + step >= 0 else None, step)


def _leds(runs: Iterable[Run]) -> Indices:
    return np.concatenate([run.leds for run in runs])
