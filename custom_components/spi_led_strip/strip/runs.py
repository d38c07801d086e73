"""Runs of neighbouring LEDs, and their text: 41-60, 90-71."""

from collections.abc import Iterable
import re
from typing import NamedTuple, override

import numpy as np

from .color import Indices

_DASH = re.compile(
    r"(?<=\d)\s*(?:[-\u2010-\u2015\u2212]|\.\.|to)\s*(?=\d)", re.IGNORECASE
)
_RUN = re.compile(r"(\d{1,9})(?:-(\d{1,9}))?")
_SEPARATOR = re.compile(r"[,;\n]")


class Run(NamedTuple):
    """LEDs counted from 1, both ends included. A falling run is wired backwards."""

    first: int
    last: int

    @override
    def __str__(self) -> str:
        return (
            str(self.first) if self.first == self.last else f"{self.first}-{self.last}"
        )

    @property
    def length(self) -> int:
        """Return the number of LEDs."""
        return abs(self.last - self.first) + 1

    @property
    def leds(self) -> Indices:
        """Return the LEDs in the run's order, counted from 0."""
        step = 1 if self.first <= self.last else -1
        return np.arange(self.first, self.last + step, step) - 1

    def overlaps(self, other: Run) -> bool:
        """Return whether two runs share an LED."""
        return min(self) <= max(other) and min(other) <= max(self)

    def without(self, other: Run) -> list[Run]:
        """Return what another run leaves of this one, in this one's direction."""
        if not self.overlaps(other):
            return [self]
        sides = Run(min(self), min(other) - 1), Run(max(other) + 1, max(self))
        left = [side for side in sides if side.first <= side.last]
        if self.first <= self.last:
            return left
        return [Run(side.last, side.first) for side in reversed(left)]


def runs_without(runs: Iterable[Run], taken: Iterable[Run]) -> list[Run]:
    """Return what is left of some runs once others are taken out."""
    left = list(runs)
    for other in taken:
        left = [piece for run in left for piece in run.without(other)]
    return left


def read_runs(text: str) -> list[Run]:
    """Return the runs in a text, or raise ValueError with an unreadable one."""
    runs = []
    for item in _SEPARATOR.split(text):
        for word in _DASH.sub("-", item).split():
            if not (ends := _RUN.fullmatch(word)):
                raise ValueError(item.strip())
            runs.append(Run(int(ends[1]), int(ends[2] or ends[1])))
    return runs


def write_runs(runs: Iterable[Run]) -> str:
    """Return the text of some runs."""
    return ", ".join(map(str, runs))


def free_runs(taken: Iterable[Run], led_count: int) -> list[Run]:
    """Return the runs of a strip that lie between those that are taken."""
    ordered = sorted(taken, key=min)
    firsts = [1, *(max(run) + 1 for run in ordered)]
    lasts = [*(min(run) - 1 for run in ordered), led_count]
    return [Run(a, b) for a, b in zip(firsts, lasts, strict=True) if a <= b]
