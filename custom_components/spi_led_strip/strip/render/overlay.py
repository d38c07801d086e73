"""Patterns that lie over the lights for a while and change no state."""

from dataclasses import dataclass, replace
import math
from typing import Any

import numpy as np

from ..color import BLACK, WHITE, Color, Floats, Indices, fit_channels, luminance, mix
from ..state.pattern import Pattern
from .ramp import Ramp

BLINK_SECONDS = 1
# Plain to see, at a fifth of the current: the supply may be what is being checked.
_IDENTIFY_OUTPUT = luminance(128)
_IDENTIFY_COLORS: tuple[Color, ...] = ((255, 0, 0, 0), (0, 255, 0, 0), (0, 0, 255, 0))
_IDENTIFY_ENDS_SECONDS = 3


@dataclass(frozen=True)
class Overlay:
    """A pattern at its final brightness, with a fade in and a fade out."""

    pattern: Pattern
    rise: Ramp
    fall: Ramp
    blinks: bool = False
    # Once its light is turned off, it dims with what is below, and still hides it.
    dimming: Ramp | None = None

    @classmethod
    def lasting(
        cls,
        pattern: Pattern,
        begins: float,
        seconds: float,
        fade: float = 0,
        *,
        blinks: bool = False,
    ) -> Overlay:
        """Return an overlay whose fades both lie within its time."""
        fade, ends = min(fade, seconds / 2), begins + seconds
        rise = Ramp.starting(begins, 0, 1, fade) if fade else Ramp(0, 1, begins, begins)
        return cls(pattern, rise, Ramp(1, 0, ends - fade, ends), blinks)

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
        if self.blinks or not self.rise.settled(now):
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

    def draw(self, canvas: Floats, now: float) -> None:
        """Lay the pattern over a whole strip's light."""
        if opacity := self.opacity(now):
            leds = self.pattern.leds
            light = fit_channels(self.pattern.light, len(canvas))
            if self.dimming:
                light = light * luminance(self.dimming.at(now))
            if opacity < 1:
                light = mix(canvas.take(leds, axis=1), light, opacity)
            canvas[:, leds] = light

    def _split(self, leds: Indices, **changes: Any) -> list[Overlay]:
        changed = replace(self, pattern=self.pattern.within(leds), **changes)
        unchanged = replace(self, pattern=self.pattern.outside(leds))
        return [overlay for overlay in (unchanged, changed) if overlay.pattern]


def identify(led_count: int, now: float) -> list[Overlay]:
    """Show red, green and blue, then the first LED steady and the last blinking."""
    leds = np.arange(led_count)

    def solid(where: Indices, color: Color) -> Pattern:
        return Pattern.of_colors(where, [color]).dimmed(_IDENTIFY_OUTPUT)

    ends = now + len(_IDENTIFY_COLORS), _IDENTIFY_ENDS_SECONDS
    return [
        *(
            Overlay.lasting(solid(leds, color), now + second, 1)
            for second, color in enumerate(_IDENTIFY_COLORS)
        ),
        Overlay.lasting(solid(leds[:1], WHITE).over(solid(leds, BLACK)), *ends),
        Overlay.lasting(solid(leds[-1:], WHITE), *ends, blinks=True),
    ]
