"""Turning lights on and off."""

from collections.abc import Mapping, Set
from dataclasses import replace

from ..layout import STRIP, Part
from ..state.fade import Fade
from ..state.look import Look, scaled_level
from ..state.motion import NO_EFFECT, Motion
from ..state.parts import Parts
from ..state.pattern import NO_PATTERN
from .command import JoinEffects, ShareEffect, TurnOff, TurnOn
from .replaced import asks_for, painting_to_keep, with_painting


def turn_on(parts: Parts, light_id: str, command: TurnOn, now: float) -> None:
    """Light the parts that a turn-on reaches."""
    looks = parts.looks_of(light_id)
    if light_id == STRIP and parts.layout.master:
        levels = _master_levels(command, looks, parts.were_lit)
    else:
        levels = {id_: command.brightness or x.level for id_, x in looks.items()}
    # A plain turn-on names everything.
    fade = Fade(
        light_id,
        command.transition if command.brightness or not command.recolors else None,
        command.transition if command.recolors or not command.brightness else None,
        command.sweep,
        command.share,
    )
    started = _start(parts, light_id, command.effect, now)
    for id_, level in levels.items():
        look = replace(parts.look_to_change(light_id, id_, now), on=True, level=level)
        if command.tint:
            look = look.tinted(command.tint)
        if command.recolors:
            stays = look.motion and look.motion.uses_color
            motion = look.motion if stays and not command.effect else started
            kept = painting_to_keep(parts, id_)
            look = replace(
                look, motion=motion, pattern=NO_PATTERN, tag=None, replaced=kept
            )
            if asks_for(command, kept, of_segment=light_id in parts.layout.segments):
                look = with_painting(parts, id_, look, now)
        parts.put(id_, look, fade)

    only_dims = command.brightness and any(look.on for look in looks.values())
    if not (command.recolors or only_dims):
        _restore_visible_color(parts, [parts.layout.parts[id_] for id_ in levels], fade)


def turn_off(parts: Parts, light_id: str, command: TurnOff, now: float) -> None:
    """Put a light's parts out, which keep their looks."""
    lit = frozenset(id_ for id_, look in parts.looks.items() if look.on)
    fade = Fade(light_id, command.transition, sweep=command.sweep, share=command.share)
    for part in parts.layout.parts_of(light_id):
        look = parts.look_to_change(light_id, part.id, now)
        parts.put(part.id, replace(look, on=False), fade)
    if light_id == STRIP and lit:
        parts.were_lit = lit


def join_effects(parts: Parts, command: JoinEffects, now: float) -> None:
    """Run the parts' effects as one along the strip, or each on its own part."""
    fade = Fade(STRIP, picture=command.transition)
    for id_, look in parts.looks.items():
        if look.on and look.motion and command.joined:
            motion = _start(parts, STRIP, look.motion.effect, now)
            parts.put(id_, replace(look, motion=motion), fade)
        elif look.on and id_ != STRIP:
            parts.put(id_, parts.with_own_effect(id_, now), fade)


def share_effect(parts: Parts, light_id: str, command: ShareEffect) -> None:
    """Give the effect that a light has just been given its place in a line."""
    style, whole_strip = parts.styles[light_id], light_id == STRIP
    for id_, look in parts.looks_of(light_id).items():
        if look.motion and not look.is_live:
            effect, began = look.motion.effect, command.began
            motion = Motion(effect, began, style, whole_strip, share=command.share)
            parts.put(id_, replace(look, motion=motion), Fade(light_id))


def _master_levels(
    command: TurnOn, looks: Mapping[str, Look], were_lit: Set[str]
) -> dict[str, float]:
    """Return the parts that a master's turn-on reaches, each with its new level.

    A master is a dimmer and a switch for the room as it is.
    """
    if command.recolors:
        return {id_: command.brightness or look.level for id_, look in looks.items()}

    if lit := {id_ for id_, look in looks.items() if look.on}:
        reached = lit if command.brightness and not command.sweep else looks.keys()
    else:
        reached = (looks.keys() & were_lit) or looks.keys()
    levels = {id_: look.level for id_, look in looks.items() if id_ in reached}
    if not command.brightness:
        return levels
    # Beside a steady part, one in a long fade is dimmed from what it shows. When all
    # fade, their goals hold the proportions better.
    if (fading := command.fading) and levels.keys() - fading.keys():
        levels = {id_: fading.get(id_, level) for id_, level in levels.items()}
    brightest = max(levels.values())
    return {
        id_: scaled_level(level, brightest, command.brightness)
        for id_, level in levels.items()
    }


def _restore_visible_color(parts: Parts, reached: list[Part], fade: Fade) -> None:
    """Give back the last visible colour. Black paint is kept if the rest shows."""
    black = [part for part in reached if parts.looks[part.id].is_black(len(part.leds))]
    for part in black:
        look = parts.looks[part.id]
        if len(black) == len(reached) or not look.pattern:
            look = look.tinted(look.visible or look.tint)
            parts.put(part.id, replace(look, pattern=NO_PATTERN, tag=None), fade)


def _start(
    parts: Parts, light_id: str, effect: str | None, now: float
) -> Motion | None:
    """Return an effect's motion; one that is running already runs on."""
    if effect is None or effect == NO_EFFECT:
        return None
    whole_strip = light_id not in parts.layout.segments
    style = parts.styles[STRIP if whole_strip else light_id]
    running = []
    if whole_strip or parts.layout.master:  # A master's segment joins its picture.
        running = [
            look
            for look in parts.looks.values()
            if look.motion
            and look.motion.whole_strip
            and look.motion.effect == effect
            and look.motion.style.looks_like(style)
        ]
    if not whole_strip:
        own, stays = parts.looks[light_id], parts.stays_joined(light_id)
        running.insert(0, own if stays else parts.with_own_effect(light_id, now))
    for look in running:
        # A line runs on while its lights are off, for a scene to bring it back.
        runs = look.on or look.is_in_line
        if runs and look.motion and look.motion.effect == effect:
            return look.motion
    return Motion(effect, now, style, whole_strip, parts.feed_for(effect))
