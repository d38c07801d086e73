"""The state of a strip's lights, and how commands change it."""

from collections.abc import Callable, Collection, Iterable, Mapping
from copy import copy
from dataclasses import replace

from ..color import BLACK
from ..layout import STRIP, Layout, Part
from ..names import key_of
from .changes import Changes, Fade, Step
from .commands import (
    NO_EFFECT,
    Addressed,
    ClearPixels,
    Command,
    Paint,
    Passing,
    Regroup,
    Remember,
    SetStyle,
    TurnOff,
    TurnOn,
)
from .look import Look, Mark
from .master import levels_after
from .motion import Motion, Style
from .pattern import NO_PATTERN, Pattern
from .preset import Piece, Preset, levels_for
from .summary import Summary, summarize


class Lights:
    """A strip's light and its segments' lights."""

    def __init__(
        self,
        layout: Layout,
        looks: Mapping[str, Look] | None = None,
        styles: Mapping[str, Style] | None = None,
        were_lit: Iterable[str] = (),
    ) -> None:
        self.layout = layout
        self.looks = {id_: (looks or {}).get(id_, Look()) for id_ in layout.parts}
        self.styles = {
            id_: (styles or {}).get(id_, Style()) for id_ in layout.light_ids
        }
        # The parts that the strip's light turned off, until any is lit again.
        self.were_lit = frozenset(were_lit)
        self._changes = Changes()
        self._summaries: dict[str, Summary] = {}

    def summary(self, light_id: str) -> Summary:
        """Return what a light reports."""
        if light_id not in self._summaries:
            self._summaries[light_id] = summarize(self.layout, self.looks, light_id)
        return self._summaries[light_id]

    def looks_of(self, light_id: str) -> dict[str, Look]:
        """Return the looks of a light's parts."""
        return {part.id: self.looks[part.id] for part in self.layout.parts_of(light_id)}

    def keep_marks(self, offered: Callable[[str], Collection[str]]) -> None:
        """Forget the presets that are no longer on offer where they were shown."""
        for id_, look in self.looks.items():
            if look.mark and look.mark.name not in offered(
                id_ if look.mark.on else STRIP
            ):
                self.looks[id_] = replace(look, mark=None)

    def after(self, commands: Iterable[Addressed], now: float) -> Lights:
        """Return what commands would make of these lights."""
        trial = copy(self)
        trial.looks, trial.styles = dict(self.looks), dict(self.styles)
        trial.apply(commands, now)
        return trial

    def apply(self, commands: Iterable[Addressed], now: float) -> Changes:
        """Carry out commands in order."""
        self._changes, self._summaries = Changes(), {}
        for light_id, command in commands:
            self._carry_out(light_id, command, now)
            shown = self
            if isinstance(command, Passing):
                shown = self.after([(light_id, c) for c in command.commands], now)
            looks = shown.looks_of(light_id)
            self._changes.steps.append(Step(light_id, command, looks))
        return self._changes

    def _carry_out(self, light_id: str, command: Command, now: float) -> None:
        match command:
            case TurnOn(preset=Preset() as preset):
                self._recall(light_id, preset, command, now)
            case TurnOn():
                self._turn_on(light_id, command, now)
            case TurnOff():
                self._turn_off(light_id, command, now)
            case Regroup():
                self._regroup(command, now)
            case Paint(duration=None):
                self._paint(light_id, command, now)
            case ClearPixels():
                self._clear_pixels(light_id, command)
            case SetStyle():
                self._set_style(light_id, command, now)
            case Remember():
                self._remember(command)

    def _set(self, part_id: str, look: Look, fade: Fade) -> None:
        self.looks[part_id] = look
        self._changes.fades[part_id] = fade.after(self._changes.fades.get(part_id))
        if look.on:
            self.were_lit = frozenset()

    def _commanded(self, light_id: str, part_id: str, now: float) -> Look:
        """Return a part's look. A group's segment leaves the strip's picture."""
        look = self.looks[part_id]
        leaves = light_id in self.layout.segments and not self.layout.master
        return self._by_itself(part_id, now) if leaves and not look.mark else look

    def _by_itself(self, segment_id: str, now: float) -> Look:
        """Return a segment's look, with any effect as its own."""
        look = self.looks[segment_id]
        if not (look.motion and look.motion.whole_strip):
            return look
        motion = look.motion.in_style(self.styles[segment_id], now)
        return replace(look, motion=replace(motion, whole_strip=False))

    def _turn_on(self, light_id: str, command: TurnOn, now: float) -> None:
        looks = self.looks_of(light_id)
        if light_id == STRIP and self.layout.master:
            levels = levels_after(command, looks, self.were_lit)
        else:
            levels = {id_: command.brightness or x.level for id_, x in looks.items()}
        # A plain turn-on names everything.
        fade = Fade(
            light_id,
            command.transition if command.brightness or not command.recolors else None,
            command.transition if command.recolors or not command.brightness else None,
            command.sweep,
        )
        started = self._start(light_id, command.effect, now)
        for id_, level in levels.items():
            look = replace(self._commanded(light_id, id_, now), on=True, level=level)
            if command.tint:
                look = look.tinted(command.tint)
            if command.recolors:
                stays = look.motion and look.motion.uses_color
                motion = look.motion if stays and not command.effect else started
                look = replace(look, motion=motion, pattern=NO_PATTERN, mark=None)
            self._set(id_, look, fade)

        only_dims = command.brightness and any(look.on for look in looks.values())
        if not (command.recolors or only_dims):
            self._bring_out_of_black([self.layout.parts[id_] for id_ in levels], fade)

    def _bring_out_of_black(self, parts: list[Part], fade: Fade) -> None:
        """Give back the last visible colour. Black paint is kept if the rest shows."""
        black = [part for part in parts if self.looks[part.id].is_black(len(part.leds))]
        for part in black:
            look = self.looks[part.id]
            if len(black) == len(parts) or not look.pattern:
                look = look.tinted(look.visible or look.tint)
                self._set(part.id, replace(look, pattern=NO_PATTERN, mark=None), fade)

    def _start(self, light_id: str, effect: str | None, now: float) -> Motion | None:
        """Return an effect's motion; one that is running already runs on."""
        if effect is None or effect == NO_EFFECT:
            return None
        whole_strip = light_id not in self.layout.segments
        style = self.styles[STRIP if whole_strip else light_id]
        running = []
        if whole_strip or self.layout.master:  # A master's segment joins its picture.
            running = [
                look
                for look in self.looks.values()
                if look.motion
                and look.motion.whole_strip
                and replace(look.motion.style, speed=style.speed) == style
            ]
        if not whole_strip:
            own = self.looks[light_id]
            running.insert(
                0, own if self.layout.master else self._by_itself(light_id, now)
            )
        for look in running:
            if look.on and look.motion and look.motion.effect == effect:
                return look.motion
        return Motion(effect, now, style, whole_strip)

    def _recall(
        self, light_id: str, preset: Preset, command: TurnOn, now: float
    ) -> None:
        present = {
            part.id: Piece(part.leds, self.looks[part.id], self.styles[part.id])
            for part in self.layout.parts_of(light_id)
        }
        pieces = preset.on_parts(self.layout, present)
        looks = {id_: piece.look for id_, piece in pieces.items()}
        levels = {}
        if command.brightness:
            levels = levels_for(command.brightness, looks, master=self.layout.master)
        fade = Fade(light_id, command.transition, command.transition)
        for id_, look in looks.items():
            motion = look.motion and self._resumed(look.motion, id_, now)
            level = levels.get(id_, look.level)
            self._set(id_, replace(look, motion=motion, level=level), fade)
            if id_ != STRIP:
                self.styles[id_] = pieces[id_].style
        if preset.strip_style and {x.preset for x in self.looks.values()} == {
            preset.name
        }:
            self.styles[STRIP] = preset.strip_style

    def _resumed(self, motion: Motion, part_id: str, now: float) -> Motion:
        """Return a preset's motion; one that is running already runs on."""
        for look in (
            self.looks.values() if motion.whole_strip else [self.looks[part_id]]
        ):
            if (
                look.on
                and look.motion
                and replace(motion, began=look.motion.began) == look.motion
            ):
                return look.motion
        return replace(motion, began=now)

    def _remember(self, command: Remember) -> None:
        for id_, look in self.looks.items():
            saved = command.looks.get(id_)
            if saved and saved.picture == look.picture:
                self.looks[id_] = replace(look, mark=Mark(command.name, saved.on))
            elif look.mark and key_of(look.mark.name) == key_of(command.name):
                self.looks[id_] = replace(look, mark=None)

    def _turn_off(self, light_id: str, command: TurnOff, now: float) -> None:
        lit = frozenset(id_ for id_, look in self.looks.items() if look.on)
        fade = Fade(light_id, command.transition, sweep=command.sweep)
        for part in self.layout.parts_of(light_id):
            look = self._commanded(light_id, part.id, now)
            self._set(part.id, replace(look, on=False), fade)
        if light_id == STRIP and lit:
            self.were_lit = lit

    def _regroup(self, command: Regroup, now: float) -> None:
        fade = Fade(STRIP, picture=command.transition)
        for id_, look in self.looks.items():
            if look.on and look.motion and command.as_one:
                motion = self._start(STRIP, look.motion.effect, now)
                self._set(id_, replace(look, motion=motion), fade)
            elif look.on and id_ != STRIP:
                self._set(id_, self._by_itself(id_, now), fade)

    def _paint(self, light_id: str, command: Paint, now: float) -> None:
        seconds = command.transition
        fade = Fade(light_id, seconds if command.brightness else None, seconds)
        for part in self.layout.parts_of(light_id):
            if not (painted := command.pattern.within(part.leds)):
                continue
            look = self._commanded(light_id, part.id, now)
            # The other LEDs keep what they show, which on a light that is off is black.
            pattern = painted.over(
                look.pattern if look.on else Pattern.of_colors(part.leds, [BLACK])
            )
            look = replace(
                look,
                on=True,
                level=command.brightness or look.level,
                motion=look.motion if len(pattern) < len(part.leds) else None,
                pattern=pattern,
                mark=None,
            )
            self._set(part.id, look, fade)

    def _clear_pixels(self, light_id: str, command: ClearPixels) -> None:
        fade = Fade(light_id, picture=command.transition)
        for id_, look in self.looks_of(light_id).items():
            if look.pattern:
                self._set(id_, replace(look, pattern=NO_PATTERN, mark=None), fade)

    def _set_style(self, light_id: str, command: SetStyle, now: float) -> None:
        # The strip's colours and intensity go to its segments too, so that one that
        # leaves its picture goes on looking alike.
        shared = {name: x for name, x in command.fields.items() if name != "speed"}
        old = dict(self.styles)
        for id_ in self.layout.light_ids if light_id == STRIP else [light_id]:
            fields = command.fields if id_ == light_id else shared
            self.styles[id_] = replace(self.styles[id_], **fields)

        for id_, before in self.looks_of(light_id).items():
            alone = command.alone and light_id != STRIP
            look = self._by_itself(id_, now) if alone else before
            if look.mark and (old[id_], old[light_id]) != (
                self.styles[id_],
                self.styles[light_id],
            ):
                look = replace(look, mark=None)
            owner = STRIP if look.motion and look.motion.whole_strip else id_
            if look.motion and light_id in (STRIP, owner):
                fields = command.fields if owner == light_id else shared
                motion = look.motion.in_style(replace(look.motion.style, **fields), now)
                look = replace(look, motion=motion)
            if look.motion != before.motion and shared:
                self._set(id_, look, Fade(light_id, picture=command.transition))
            else:
                self.looks[id_] = look
