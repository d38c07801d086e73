"""Acts out what commands did, as fades and overlays."""

from collections.abc import Mapping
import math
from typing import NamedTuple

import numpy as np

from ..commands.changes import Changes
from ..layout import Layout
from ..state.fade import Sweep
from ..state.look import Look
from .layer import Layer
from .overlay_stack import OverlayStack
from .picture import Picture
from .wipe import Front

# In a shorter fade, quick steps of brightness are to add up from where it is going.
_LONG_FADE_SECONDS = 5.02  # with the head start that every fade has


class LongFade(NamedTuple):
    """A change that people notice as still being under way."""

    level: float  # that is shown
    seconds_left: float


class Stage:
    """A layer for each of a strip's parts, and the overlays above them."""

    def __init__(self, layout: Layout, looks: Mapping[str, Look]) -> None:
        self.layout = layout
        self._layers = {
            id_: Layer.showing(look, layout.parts[id_], layout)
            for id_, look in looks.items()
        }
        self._overlays = OverlayStack(layout)

    @property
    def picture(self) -> Picture:
        """Return what the strip is to show."""
        layers, overlays = self._layers.values(), self._overlays.stack
        return Picture(self.layout, tuple(layers), tuple(overlays))

    @property
    def dark_from(self) -> float:
        """Return when the last fade or overlay ends; never, if a part stays on."""
        levels = [layer.level for layer in self._layers.values()]
        if any(level.last for level in levels):
            return math.inf
        fading = [level for level in levels if not level.settled(-math.inf)]
        return max((x.ends for x in (*fading, *self._overlays.stack)), default=0)

    def rests_from(self, now: float) -> float:
        """Return when the last fade or overlay ends; never, beside an effect."""
        ends = [x.ends for x in self._overlays.stack]
        for layer in self._layers.values():
            if layer.look.on and layer.source.moves:
                return math.inf
            ends += [
                x.ends for x in (layer.level, layer.progress) if not x.settled(now)
            ]
        return max(ends, default=now)

    def long_fade(self, part_id: str, now: float) -> LongFade | None:
        """Return how far a part has come, if it is in a long fade."""
        layer = self._layers[part_id]
        fades = (layer.level, layer.progress) if layer.look.on else (layer.level,)
        ends = [
            x.ends
            for x in fades
            if not x.settled(now) and x.ends - x.begins > _LONG_FADE_SECONDS
        ]
        if not ends:
            return None
        dims_slowly = layer.level.ends in ends
        level = np.max(layer.level.at(now)) if dims_slowly else layer.look.level
        return LongFade(float(level), max(ends) - now)

    def follow(
        self,
        looks: Mapping[str, Look],
        changes: Changes,
        now: float,
        sweep: Sweep = Sweep.FADE,
    ) -> None:
        """Set off towards the looks that commands left; lights switch with a sweep."""
        self._overlays.follow(changes.steps, now)
        # Each part fades once, straight to where all the commands leave it.
        for id_, layer in self._layers.items():
            if fade := changes.fades.get(id_):
                look, course = looks[id_], self.layout.course_of(fade.light_id)
                usual = sweep if look.on != layer.look.on else Sweep.FADE
                front = Front.of(fade.sweep or usual, course, layer.part, fade.share)
                self._layers[id_] = layer.towards(look, fade, front, self.layout, now)
            elif looks[id_] is not layer.look:
                self._layers[id_] = layer.with_speed(looks[id_], self.layout)
