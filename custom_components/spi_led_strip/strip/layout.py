"""Which LEDs belong to which light, and in what order."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from itertools import chain
from typing import NamedTuple

import numpy as np

from .color import Indices
from .dies import Dies
from .panel import Panel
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
    leds_per_step: int = 1  # that act as one; with 0, each run does
    panel: Panel | None = None

    @property
    def ordered_runs(self) -> list[Run]:
        """Return the runs from the light's own start."""
        if self.reverse:
            return [Run(run.last, run.first) for run in reversed(self.runs)]
        return list(self.runs)

    @property
    def leds(self) -> Indices:
        """Return the LEDs from the light's own start; a panel's in reading order."""
        leds = _leds(self.ordered_runs)
        return leds[self.panel.reading_order()] if self.panel else leds

    @property
    def steps(self) -> Indices:
        """Return the step of each of those LEDs. A panel's steps are its columns."""
        lengths = [run.length for run in self.ordered_runs]
        if self.panel:
            return np.arange(sum(lengths)) % self.panel.width
        if self.leds_per_step:
            return np.arange(sum(lengths)) // self.leds_per_step
        return np.repeat(np.arange(len(lengths)), lengths)


@dataclass(frozen=True, eq=False)
class Part:
    """LEDs that share a look: a segment, or all those in none."""

    id: str
    leds: Indices  # rising, counted from 0
    panel: Panel | None = None

    @cached_property
    def where(self) -> slice | Indices:
        """Return the quickest index that picks these LEDs out of the strip."""
        return quickest_index(self.leds)


class LineShare(NamedTuple):
    """A light's place in a longer line, which runs on through other lights."""

    start: int
    total: int


class Course(NamedTuple):
    """The line along which a light's effects, gradients and bars run."""

    leds: Indices  # from the light's own start
    steps: Indices  # of each; the LEDs of a step act as one
    places: Indices  # of each on the line; a mirror puts two steps on one
    length: int

    def places_of(self, part: Part) -> Indices:
        """Return the place of each of a part's LEDs."""
        places = np.empty(self.leds.max() + 1, np.intp)
        places[self.leds] = self.places
        return places[part.leds]

    def within(self, share: LineShare | None) -> Course:
        """Return this line as a stretch of a longer one, if it has a share of one."""
        if not share:
            return self
        # The light may have grown since it was given its share.
        total = max(share.total, share.start + self.length)
        return self._replace(places=self.places + share.start, length=total)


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
        self._numbered = {id_: s.leds for id_, s in self.segments.items()}
        self.parts = {
            id_: Part(id_, np.sort(leds), self.segments[id_].panel)
            for id_, leds in self._numbered.items()
        }
        if gaps and not self.dark_gaps:
            self.parts[STRIP] = Part(STRIP, _leds(gaps))
        along = _leds(run for _, run in self.runs) if master else np.arange(led_count)
        for part in self.panels:
            along[np.isin(along, part.leds, kind="table")] = self._numbered[part.id]
        self._numbered[STRIP] = along
        self._courses = {id_: self._course(id_) for id_ in self._numbered}

    @property
    def light_ids(self) -> list[str]:
        """Return the id of every light."""
        return [STRIP, *self.segments]

    @property
    def panels(self) -> list[Part]:
        """Return the parts that have two dimensions."""
        return [part for part in self.parts.values() if part.panel]

    @cached_property
    def part_numbers(self) -> Indices:
        """Return each LED's place among the parts. Dark gaps come after the last."""
        numbers = np.full(self.led_count, len(self.parts))
        for number, part in enumerate(self.parts.values()):
            numbers[part.where] = number
        return numbers

    @cached_property
    def course_past_panels(self) -> Course:
        """Return the strip's line less its panels. Some LEDs must be in none."""
        whole = self._courses[STRIP]
        in_panel = np.array([bool(part.panel) for part in self.parts.values()])
        kept = ~in_panel[self.part_numbers[whole.leds]]
        used, steps = np.unique(whole.steps[kept], return_inverse=True)
        return Course(whole.leds[kept], steps, steps, len(used))

    def parts_of(self, light_id: str) -> list[Part]:
        """Return the parts that a light's commands reach."""
        if light_id == STRIP:
            return list(self.parts.values())
        return [self.parts[STRIP if light_id == GAPS else light_id]]

    def leds_of(self, light_id: str) -> Indices:
        """Return a light's LEDs as actions number them, dark gaps included."""
        return self.parts[STRIP].leds if light_id == GAPS else self._numbered[light_id]

    def cells_of(self, panel: Part) -> Indices:
        """Return the number in reading order of each of a panel's LEDs."""
        return self._numbered[panel.id].argsort()

    def course_of(self, light_id: str) -> Course:
        """Return the line of a light's pictures, which steps over dark gaps."""
        return self._courses[STRIP if light_id == GAPS else light_id]

    def _course(self, light_id: str) -> Course:
        leds = self._numbered[light_id]
        if segment := self.segments.get(light_id):
            places = steps = segment.steps
            if segment.mirror:
                places = np.minimum(steps, steps[-1] - steps)
                if not segment.reverse:
                    places = places.max() - places
        else:
            if self.dark_gaps:
                lit = np.concatenate([part.leds for part in self.parts.values()])
                leds = leds[np.isin(leds, lit)]
            places = steps = self._steps_along(leds)
        return Course(leds, steps, places, int(places.max()) + 1)

    def _steps_along(self, leds: Indices) -> Indices:
        """Return each LED's step, counted as a line along the strip comes to them."""
        names = np.arange(self.led_count)  # A step is named by one of its LEDs.
        for id_, segment in self.segments.items():
            own = self._numbered[id_]
            names[own] = own[segment.steps]
        _, firsts, steps = np.unique(
            names[leds], return_index=True, return_inverse=True
        )
        return firsts.argsort().argsort()[steps]


def quickest_index(indices: Indices) -> slice | Indices:
    """Return a slice that picks the same, if there is one."""
    first, last = int(indices[0]), int(indices[-1])
    step = 1 if first <= last else -1
    if (np.diff(indices) != step).any():
        return indices
    return slice(first, last + step if last + step >= 0 else None, step)


def _leds(runs: Iterable[Run]) -> Indices:
    return np.concatenate([run.leds for run in runs])
