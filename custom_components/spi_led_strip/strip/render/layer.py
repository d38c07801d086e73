"""One part on its way to its look."""

from dataclasses import dataclass, replace

import numpy as np

from ..color import Floats, luminances, mix
from ..layout import Layout, Part
from ..state.fade import Fade
from ..state.look import Look
from .ramp import Ramp
from .source import Mixed, Shared, Source, Still, source_for
from .wipe import Front, Wipe, change

# Effects run on under this many interrupted fades; beyond it the blend is held still,
# so that a stream of commands cannot make frames ever dearer.
_DEEPEST_MIX = 3
_ARRIVED = Ramp.level(1)


@dataclass(frozen=True)
class Layer:
    """Brightness and picture fade apart, so that dimming never shifts a hue."""

    part: Part
    look: Look
    level: Ramp | Wipe
    source: Source
    previous: Source | None = None
    progress: Ramp | Wipe = _ARRIVED  # from the previous source to this one

    @classmethod
    def showing(cls, look: Look, part: Part, layout: Layout) -> Layer:
        """Return a part that has its look already."""
        level = Ramp.level(look.brightness if look.on else 0)
        return cls(part, look, level, source_for(look, part, layout))

    def towards(
        self, look: Look, fade: Fade, front: Front | None, layout: Layout, now: float
    ) -> Layer:
        """Return a fade to a look, from whatever is shown now."""
        shown, target = self.level.at(now), look.brightness if look.on else 0
        level = self.level
        if fade.brightness is not None or target != level.last:
            level = change(now, shown, target, fade.of_brightness, front)
        lit = bool(shown.any() if isinstance(shown, np.ndarray) else shown)
        only_dimmed = self.look.on and self.look.picture == look.picture
        # Turned off, what is showing carries on while it dims.
        if not look.on or (only_dimmed and lit and fade.picture is None):
            return replace(self, look=look, level=level)

        source = self.source if only_dimmed else source_for(look, self.part, layout)
        if not (lit and fade.of_picture):
            return Layer(self.part, look, level, source)
        previous, share = (
            (self.previous, self.progress.at(now))
            if only_dimmed
            else (self._held(now), 0)
        )
        progress = change(now, share, 1, fade.of_picture, front)
        return Layer(self.part, look, level, source, previous, progress)

    def with_speed(self, look: Look, layout: Layout) -> Layer:
        """Take a look that differs only in its pace, leaving any fade to run."""
        source = source_for(look, self.part, layout) if look.on else self.source
        return replace(self, look=look, source=source)

    @property
    def live(self) -> bool:
        """Return whether a stream's next frame would show."""
        return self.look.on and self.source.live

    def moves(self, now: float) -> bool:
        """Return whether a later frame may differ."""
        if not self.level.settled(now):
            return True
        return self.level.last > 0 and (
            self.source.moves or not self.progress.settled(now)
        )

    def draw(self, now: float, shared: Shared) -> Floats:
        """Return the part's light."""
        light = self.source.at(now, shared)
        if self.previous and now < self.progress.ends:
            light = mix(self.previous.at(now, shared), light, self.progress.at(now))
        level = self.level.at(now)
        if isinstance(level, int) and level == 255:
            return light
        return light * luminances(level)

    def _held(self, now: float) -> Source:
        """Return the present picture as something to fade from."""
        if not self.previous or self.progress.settled(now):
            return self.source
        mixed = Mixed(self.previous, self.source, self.progress.at(now))
        if mixed.moves and mixed.depth <= _DEEPEST_MIX:
            return mixed
        return Still(mixed.at(now, {}))
