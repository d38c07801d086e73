"""What a part shows at full brightness, as a function of time."""

from functools import cached_property
from typing import Protocol
from weakref import WeakValueDictionary

import numpy as np

from ..color import Floats, Indices, Share, mix
from ..dies import Dies
from ..effects.catalog import EFFECTS
from ..effects.kit import Animation, Grid
from ..layout import STRIP, Course, Layout, Part, quickest_index
from ..live.feed import Feed
from ..state.look import Look
from ..state.motion import LIVE, Motion

# Pictures along the whole strip, drawn once in a frame for all the parts in them.
type Shared = dict[Motion | Feed, Floats]

_in_use: WeakValueDictionary[object, Animation] = WeakValueDictionary()


class Source(Protocol):
    """An unchanging recipe for a part's light."""

    moves: bool
    live: bool  # changes whenever a stream has a new frame

    def at(self, now: float, shared: Shared) -> Floats:
        """Return channels by the part's LEDs, or one column for them all."""


class Still:
    """A colour or a pattern."""

    moves = live = False

    def __init__(self, light: Floats) -> None:
        self._light = light

    def at(self, now: float, shared: Shared) -> Floats:
        """Return the same light at any time."""
        return self._light


class Moving:
    """An effect. On a panel, one with two dimensions makes a picture of its own."""

    live = False

    def __init__(
        self, motion: Motion, tint: Floats, part: Part, layout: Layout
    ) -> None:
        effect = EFFECTS[motion.effect]
        self.moves = effect.moves
        self._motion = motion
        self._tint = tint if motion.uses_color else None
        self._layout, self._part = layout, part
        # What travels through several lights as one must be seen to cross a panel.
        has_rows = effect.has_rows and not (motion.share and effect.travels)
        self._panel = part.panel if has_rows else None
        self._skips_panels = has_rows and not motion.share

    # These three are made by the thread that draws, which spares the event loop.
    @cached_property
    def _course(self) -> Course:
        if not self._motion.whole_strip:
            return self._layout.course_of(self._part.id)
        if self._skips_panels:  # Or a stretch of the line would never be seen.
            return self._layout.course_past_panels
        return self._layout.course_of(STRIP)

    @cached_property
    def _places(self) -> slice | Indices:
        if self._panel:
            return quickest_index(self._layout.cells_of(self._part))
        return quickest_index(self._course.places_of(self._part))

    @cached_property
    def _animation(self) -> Animation:
        # The seed keeps two segments with one effect from being twins.
        motion, seed = self._motion, int(self._part.leds[0])
        if self._panel:
            return _set_up(motion, self._panel.width, self._panel.height, seed)
        length = self._course.length
        if share := motion.share:
            window = range(share.start, share.start + length)
            return _set_up(motion, self._course.within(share).length, 1, 0, window)
        return _set_up(motion, length, 1, 0 if motion.whole_strip else seed)

    def at(self, now: float, shared: Shared) -> Floats:
        """Draw the effect."""
        motion = self._motion
        if self._panel or not motion.whole_strip:
            values = self._animation(motion.seconds(now))
        elif (drawn := shared.get(motion)) is None:
            values = shared[motion] = self._animation(motion.seconds(now))
        else:
            values = drawn
        if values.shape[-1] > 1:
            values = values[:, self._places]
        if self._tint is None:
            return self._layout.dies.fit(values)
        return self._tint * values


class Live:
    """A stream, which counts a panel's LEDs in reading order."""

    moves, live = False, True

    def __init__(self, feed: Feed, part: Part, layout: Layout) -> None:
        self._feed, self._dies = feed, layout.dies
        self._where = part.leds[layout.cells_of(part)] if part.panel else part.where

    def at(self, now: float, shared: Shared) -> Floats:
        """Return the part's share of the one frame that all parts show."""
        if (light := shared.get(self._feed)) is None:
            light = shared[self._feed] = self._dies.fit(self._feed.light())
        return light[:, self._where]


class Painted:
    """A pattern, with another source on the LEDs that it leaves out."""

    def __init__(self, below: Source, look: Look, part: Part, dies: Dies) -> None:
        self.moves, self.live = below.moves, below.live
        self._below = below
        self._shape = (dies.count, len(part.leds))
        self._places = np.searchsorted(part.leds, look.pattern.leds)
        self._light = dies.fit(look.pattern.light)

    def at(self, now: float, shared: Shared) -> Floats:
        """Draw what is below, then the pattern."""
        light = np.broadcast_to(self._below.at(now, shared), self._shape).copy()
        light[:, self._places] = self._light
        return light


class Mixed:
    """A cross-fade that was interrupted, held at the share it had reached."""

    def __init__(self, old: Source, new: Source, share: Share) -> None:
        self.moves, self.live = old.moves or new.moves, old.live or new.live
        self.depth: int = 1 + (old.depth if isinstance(old, Mixed) else 0)
        self._old, self._new, self._share = old, new, share

    def at(self, now: float, shared: Shared) -> Floats:
        """Draw both and blend them."""
        return mix(self._old.at(now, shared), self._new.at(now, shared), self._share)


def source_for(look: Look, part: Part, layout: Layout) -> Source:
    """Return what a look shows on a part."""
    tint = look.tint.light(layout.dies)
    source: Source = Still(tint)
    if look.motion and look.motion.feed:
        source = Live(look.motion.feed, part, layout)
    elif look.motion and look.motion.effect != LIVE:
        source = Moving(look.motion, tint, part, layout)
    return Painted(source, look, part, layout.dies) if look.pattern else source


def _set_up(
    motion: Motion, width: int, height: int, seed: int, window: range | None = None
) -> Animation:
    effect, intensity = motion.effect, motion.style.intensity
    recipe = width, height, seed, motion.style.palette_for(effect), intensity, window
    if not (animation := _in_use.get((effect, recipe))):
        animation = _in_use[effect, recipe] = EFFECTS[effect].set_up(Grid(*recipe))
    return animation
