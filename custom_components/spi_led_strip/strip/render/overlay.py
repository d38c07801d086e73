"""Light that lies over the parts for a while and changes no state."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
import math
from typing import Any

import numpy as np

from ..color import Floats, Indices, luminance, mix
from .ramp import Ramp
from .source import Shared, Source

BLINK_SECONDS = 1


@dataclass(frozen=True, eq=False)
class Patch:
    """A source on some LEDs, at its final brightness."""

    source: Source
    leds: Indices
    output: float = 1
    columns: Indices | None = None  # of the source, if not all are left

    def keeping(self, kept: Indices, *, invert: bool = False) -> Patch:
        """Return the share of this patch that lies on some LEDs, or on all others."""
        places = np.flatnonzero(np.isin(self.leds, kept, invert=invert, kind="table"))
        columns = places if self.columns is None else self.columns[places]
        return replace(self, leds=self.leds[places], columns=columns)

    def at(self, now: float, shared: Shared) -> Floats:
        """Return the light of the LEDs."""
        light = self.source.at(now, shared)
        if self.columns is not None and light.shape[1] > 1:
            light = light[:, self.columns]
        return light * self.output


@dataclass(frozen=True)
class Overlay:
    """Patches with a fade in and a fade out."""

    patches: tuple[Patch, ...]
    rise: Ramp
    fall: Ramp
    blinks: bool = False
    # Once its light is turned off, it dims with what is below, and still hides it.
    dimming: Ramp | None = None

    @classmethod
    def lasting(
        cls,
        patches: Iterable[Patch],
        begins: float,
        seconds: float,
        fade: float = 0,
        *,
        blinks: bool = False,
    ) -> Overlay:
        """Return an overlay whose fades both lie within its time."""
        fade, ends = min(fade, seconds / 2), begins + seconds
        rise = Ramp.starting(begins, 0, 1, fade) if fade else Ramp(0, 1, begins, begins)
        return cls(tuple(patches), rise, Ramp(1, 0, ends - fade, ends), blinks)

    def opacity(self, now: float) -> float:
        """Return how far the overlay hides what is below."""
        opacity = self.rise.at(now) * self.fall.at(now)
        if self.blinks:
            wave = math.sin(math.pi * (now - self.rise.begins) / BLINK_SECONDS) ** 2
            opacity *= min(1, 1.5 * wave)
        return opacity

    @property
    def ends(self) -> float:
        """Return when the overlay is gone."""
        return min(self.fall.ends, self.dimming.ends if self.dimming else math.inf)

    def next_change(self, now: float) -> float:
        """Return when the overlay next looks different; now, while it moves."""
        if self.dimming:
            return now
        moves = any(patch.source.moves for patch in self.patches)
        if moves or self.blinks or not self.rise.settled(now):
            return max(now, self.rise.begins)
        return max(now, self.fall.begins)

    def turned_off(self, leds: Indices, now: float, seconds: float) -> list[Overlay]:
        """Return what the overlay becomes when some LEDs fade to off."""
        level = self.dimming.at(now) if self.dimming else 255
        return self._split(leds, dimming=Ramp.starting(now, level, 0, seconds))

    def turned_on(self, leds: Indices, now: float, seconds: float) -> list[Overlay]:
        """Return what the overlay becomes when some LEDs come back on below it."""
        if not self.dimming:
            return [self]
        ends = min(now + seconds, self.ends)
        return self._split(leds, fall=Ramp(self.fall.at(now), 0, now, ends))

    def draw(self, canvas: Floats, now: float, shared: Shared) -> None:
        """Lay the patches over a whole strip's light."""
        opacity = self.opacity(now)
        for patch in self.patches if opacity else ():
            light = patch.at(now, shared)
            if self.dimming:
                light = light * luminance(self.dimming.at(now))
            if opacity < 1:
                light = mix(canvas.take(patch.leds, axis=1), light, opacity)
            canvas[:, patch.leds] = light

    def _split(self, leds: Indices, **changes: Any) -> list[Overlay]:
        pieces = []
        for invert, own in ((True, {}), (False, changes)):
            patches = (patch.keeping(leds, invert=invert) for patch in self.patches)
            if left := tuple(patch for patch in patches if len(patch.leds)):
                pieces.append(replace(self, patches=left, **own))
        return pieces
