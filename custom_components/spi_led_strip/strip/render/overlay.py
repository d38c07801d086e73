"""Light that lies over the parts for a while and changes no state."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
import math
from typing import NamedTuple

import numpy as np

from ..color import Floats, Indices, Share, luminances, mix
from .mask import Mask
from .ramp import Ramp
from .rhythm import STEADY, Rhythm
from .source import Shared, Source


class Patch(NamedTuple):
    """A source on some LEDs, at its final brightness."""

    source: Source
    leds: Indices
    output: Share = 1


@dataclass(frozen=True, eq=False)
class Sheet:
    """Patches that fade in and out together. Where they overlap, the last shows."""

    patches: tuple[Patch, ...]
    rise: Ramp
    fall: Ramp
    rhythm: Rhythm = STEADY

    @classmethod
    def lasting(
        cls,
        patches: Iterable[Patch],
        begins: float,
        seconds: float,
        fade: float = 0,
        rhythm: Rhythm = STEADY,
    ) -> Sheet:
        """Return a sheet whose fades both lie within its time."""
        fade, ends = min(fade, seconds / 2), begins + seconds
        rise = Ramp.starting(begins, 0, 1, fade) if fade else Ramp(0, 1, begins, begins)
        return cls(tuple(patches), rise, Ramp(1, 0, ends - fade, ends), rhythm)

    @classmethod
    def for_good(cls, patches: Iterable[Patch], rhythm: Rhythm = STEADY) -> Sheet:
        """Return a sheet that never ends. All such sheets keep the same time."""
        never = Ramp(1, 1, math.inf, math.inf)
        return cls(tuple(patches), Ramp.level(1), never, rhythm)

    @cached_property
    def leds(self) -> Indices:
        """Return the LEDs of all the patches."""
        return np.concatenate([patch.leds for patch in self.patches])

    @cached_property
    def live(self) -> bool:
        """Return whether a stream's next frame would show."""
        return any(patch.source.live for patch in self.patches)

    def opacity(self, now: float) -> float:
        """Return how far the sheet hides what is below."""
        strength = self.rhythm.strength(now - self.rise.begins)
        return self.rise.at(now) * self.fall.at(now) * strength

    def next_change(self, now: float) -> float:
        """Return when the sheet next looks different; now, while it moves."""
        if now >= self.fall.ends:
            return math.inf
        if not self.rise.settled(now) or any(x.source.moves for x in self.patches):
            return max(now, self.rise.begins)
        beat = now + self.rhythm.holds(now - self.rise.begins)
        return max(now, min(beat, self.fall.begins))

    def light(self, dies: int, now: float, shared: Shared) -> Floats:
        """Return the light of the sheet's LEDs."""
        light, end = np.empty((dies, len(self.leds)), np.float32), 0
        for source, leds, output in self.patches:
            start, end = end, end + len(leds)
            light[:, start:end] = source.at(now, shared) * output
        return light


class Overlay(NamedTuple):
    """All that one action lays over the lights, however many it reaches."""

    sheets: Sequence[Sheet]
    mask: Mask | None = None  # None on one that no light can end

    @classmethod
    def for_good(cls, patches: Iterable[Patch]) -> Overlay:
        """Return an overlay that stays until it is taken away."""
        return cls([Sheet.for_good(patches)])

    @property
    def ends(self) -> float:
        """Return when the overlay is gone."""
        ends = max(sheet.fall.ends for sheet in self.sheets)
        return min(ends, float(self.mask.ends.max())) if self.mask else ends


def draw_overlays(
    overlays: Sequence[Overlay], canvas: Floats, now: float, shared: Shared
) -> float:
    """Lay overlays on a strip's light, and return when that next changes."""
    hidden = np.zeros(canvas.shape[1], np.bool_)
    seen: list[tuple[Sheet, Share, Share]] = []
    changes = math.inf
    # From the top down, as what an opaque sheet hides need not be drawn.
    for sheets, mask in reversed(overlays):
        for sheet in reversed(sheets):
            if hidden[sheet.leds].all():
                continue
            brightness, left = mask.at(now, sheet.leds) if mask else (255, 1)
            opacity = sheet.opacity(now) * left
            hidden[sheet.leds[np.broadcast_to(opacity >= 1, len(sheet.leds))]] = True
            seen.append((sheet, brightness, opacity))
            changes = min(changes, sheet.next_change(now))
        if mask and mask.leaving(now).any():
            changes = now

    for sheet, level, share in reversed(seen):
        if np.any(share):
            below = canvas.take(sheet.leds, axis=1)
            light = sheet.light(len(canvas), now, shared) * luminances(level)
            # Exact at both ends, so that rounding changes no LED that stands still.
            blend = light if np.all(share >= 1) else mix(below, light, share)
            blend = np.where(share >= 1, light, blend)
            canvas[:, sheet.leds] = np.where(share > 0, blend, below)
    return changes
