"""Acts out what commands did, as fades and overlays."""

from collections.abc import Callable, Mapping
import math

from ..color import Indices
from ..layout import Layout
from ..state.changes import Changes, Step
from ..state.commands import Flash, Identify, Paint, ShowBriefly, Sweep, TurnOff, TurnOn
from ..state.look import Look
from .layer import Layer
from .overlay import Overlay
from .picture import Picture
from .signals import flash, identify, timed_looks, timed_pattern
from .wipe import Front

MOST_OVERLAYS = 64  # one more ends the oldest


class Stage:
    """A layer for each of a strip's parts, and the overlays above them."""

    def __init__(self, layout: Layout, looks: Mapping[str, Look]) -> None:
        self.layout = layout
        self._layers = {
            id_: Layer.showing(look, layout.parts[id_], layout)
            for id_, look in looks.items()
        }
        self._overlays: list[Overlay] = []

    @property
    def picture(self) -> Picture:
        """Return what the strip is to show."""
        return Picture(self.layout, tuple(self._layers.values()), tuple(self._overlays))

    @property
    def dark_from(self) -> float:
        """Return when the last fade or overlay ends; never, if a part stays on."""
        levels = [layer.level for layer in self._layers.values()]
        if any(level.last for level in levels):
            return math.inf
        return max(fading.ends for fading in (*levels, *self._overlays))

    def follow(
        self,
        looks: Mapping[str, Look],
        changes: Changes,
        now: float,
        sweep: Sweep = Sweep.FADE,
    ) -> None:
        """Set off towards the looks that commands left; lights switch with a sweep."""
        for step in changes.steps:
            self._act(step, now)
            lasting = [o for o in self._overlays if now < o.ends]
            self._overlays = lasting[-MOST_OVERLAYS:]

        # Each part fades once, straight to where all the commands leave it.
        for id_, layer in self._layers.items():
            if fade := changes.fades.get(id_):
                look, course = looks[id_], self.layout.course_of(fade.light_id)
                usual = sweep if look.on != layer.look.on else Sweep.FADE
                front = Front.of(fade.sweep or usual, course, layer.part)
                self._layers[id_] = layer.towards(look, fade, front, self.layout, now)
            elif looks[id_] is not layer.look:
                self._layers[id_] = layer.with_speed(looks[id_], self.layout)

    def _act(self, step: Step, now: float) -> None:
        light_id, command, looks = step
        match command:
            case Paint(duration=float() | int()):
                self._overlays += timed_pattern(self.layout, looks, command, now)
            case ShowBriefly():
                self._overlays += timed_looks(self.layout, looks, command, now)
            case TurnOn() | Paint():
                self._change_overlays(
                    Overlay.turned_on, light_id, now, command.transition
                )
            case TurnOff():
                self._change_overlays(
                    Overlay.turned_off, light_id, now, command.transition
                )
            case Flash():
                self._overlays += flash(self.layout, looks, command, now)
            case Identify():
                self._overlays += identify(self.layout, now)

    def _change_overlays(
        self,
        change: Callable[[Overlay, Indices, float, float], list[Overlay]],
        light_id: str,
        now: float,
        seconds: float,
    ) -> None:
        self._overlays = [
            piece
            for overlay in self._overlays
            for piece in change(overlay, self.layout.leds_of(light_id), now, seconds)
        ]
