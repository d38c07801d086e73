"""The state of a strip's lights, and how commands change it."""

from collections.abc import Iterable, Mapping
from dataclasses import replace

from ..color import BLACK
from ..effects.catalog import EFFECTS
from ..layout import STRIP, Layout, Part
from .changes import Changes, Fade, Step
from .commands import (
    NO_EFFECT,
    Command,
    Paint,
    SetSpeed,
    TurnOff,
    TurnOn,
)
from .look import NORMAL_SPEED, Look, Motion
from .pattern import NO_PATTERN, Pattern


class Lights:
    """A strip's light and its segments' lights."""

    def __init__(
        self,
        layout: Layout,
        looks: Mapping[str, Look] | None = None,
        speeds: Mapping[str, float] | None = None,
    ) -> None:
        self.layout = layout
        self.looks = {id_: (looks or {}).get(id_, Look()) for id_ in layout.parts}
        self.speeds = {
            id_: (speeds or {}).get(id_, NORMAL_SPEED) for id_ in layout.light_ids
        }
        self._changes = Changes()

    def apply(self, commands: Iterable[tuple[str, Command]], now: float) -> Changes:
        """Carry out commands that arrived together, each with its light's id.

        The strip's go first, so that a segment's own have the last word.
        """
        self._changes = changes = Changes()
        for light_id, command in sorted(commands, key=lambda pair: pair[0] != STRIP):
            match command:
                case TurnOn():
                    self._turn_on(light_id, command, now)
                case TurnOff():
                    self._turn_off(light_id, command, now)
                case Paint(duration=None):
                    self._paint(light_id, command, now)
                case SetSpeed():
                    self._set_speed(light_id, command.percent, now)
            looks = {p.id: self.looks[p.id] for p in self.layout.parts_of(light_id)}
            changes.steps.append(Step(light_id, command, looks))
        return changes

    def _commanded(self, light_id: str, part: Part, now: float) -> Look:
        """Return a part's look; a segment's own command leaves the strip's picture."""
        look = self.looks[part.id]
        if light_id == STRIP or not (look.motion and look.motion.whole_strip):
            return look
        motion = look.motion.at_speed(self.speeds[light_id], now)
        return replace(look, motion=replace(motion, whole_strip=False))

    def _set(self, part: Part, look: Look, fade: Fade) -> None:
        self.looks[part.id] = look
        self._changes.fades[part.id] = fade.after(
            self._changes.fades.get(part.id, Fade())
        )

    def _turn_on(self, light_id: str, command: TurnOn, now: float) -> None:
        started = self._start(light_id, command.effect, now)
        recolors = bool(command.tint or command.effect)
        parts = self.layout.parts_of(light_id)
        was_on = any(self.looks[part.id].on for part in parts)
        for part in parts:
            look = self._commanded(light_id, part, now)
            motion = look.motion
            if command.effect:
                motion = started
            elif command.tint and motion and not EFFECTS[motion.effect].uses_color:
                motion = None
            look = replace(
                look.tinted(command.tint) if command.tint else look,
                on=True,
                brightness=command.brightness or look.brightness,
                motion=motion,
                pattern=NO_PATTERN if recolors else look.pattern,
            )
            # A plain turn-on names everything.
            dims = command.brightness or not recolors
            paints = recolors or not command.brightness
            seconds = command.transition
            self._set(
                part, look, Fade(seconds if dims else None, seconds if paints else None)
            )
        if not recolors and not (command.brightness and was_on):
            self._bring_out_of_black(parts, command.transition)

    def _bring_out_of_black(self, parts: list[Part], seconds: float) -> None:
        """Give back the last visible colour. Black paint is kept if the rest shows."""
        black = [part for part in parts if self.looks[part.id].is_black(len(part.leds))]
        for part in black:
            look = self.looks[part.id]
            if len(black) == len(parts) or not look.pattern:
                look = replace(
                    look.tinted(look.visible or look.tint), pattern=NO_PATTERN
                )
                self._set(part, look, Fade(picture=seconds))

    def _start(self, light_id: str, effect: str | None, now: float) -> Motion | None:
        """Return an effect's motion; one that is running already runs on."""
        if effect is None or effect == NO_EFFECT:
            return None
        whole_strip = light_id == STRIP
        for part in self.layout.parts_of(light_id):
            look = self._commanded(light_id, part, now)
            motion = look.motion if look.on else None
            if motion and (motion.effect, motion.whole_strip) == (effect, whole_strip):
                return motion
        return Motion(effect, now, self.speeds[light_id], whole_strip)

    def _turn_off(self, light_id: str, command: TurnOff, now: float) -> None:
        for part in self.layout.parts_of(light_id):
            look = self._commanded(light_id, part, now)
            self._set(part, replace(look, on=False), Fade(command.transition))

    def _paint(self, light_id: str, command: Paint, now: float) -> None:
        for part in self.layout.parts_of(light_id):
            if not (painted := command.pattern.within(part.leds)):
                continue
            look = self._commanded(light_id, part, now)
            # The other LEDs keep what they show, which on a light that is off is black.
            pattern = painted.over(
                look.pattern if look.on else Pattern.of_colors(part.leds, [BLACK])
            )
            look = replace(
                look,
                on=True,
                brightness=command.brightness or look.brightness,
                motion=look.motion if len(pattern) < len(part.leds) else None,
                pattern=pattern,
            )
            seconds = command.transition
            self._set(
                part, look, Fade(seconds if command.brightness else None, seconds)
            )

    def _set_speed(self, light_id: str, percent: float, now: float) -> None:
        self.speeds[light_id] = percent
        for id_, look in self.looks.items():
            if look.motion and light_id == (STRIP if look.motion.whole_strip else id_):
                motion = look.motion.at_speed(percent, now)
                self.looks[id_] = replace(look, motion=motion)
