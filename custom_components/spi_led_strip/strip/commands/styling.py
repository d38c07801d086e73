"""Changing how a light plays its effects."""

from dataclasses import replace

from ..layout import STRIP
from ..state.fade import Fade
from ..state.motion import NO_EFFECT, OwnPalette
from ..state.parts import Parts
from .command import RestoreStyles, SetPalettes, SetStyle


def set_style(parts: Parts, light_id: str, command: SetStyle, now: float) -> None:
    """Change a light's style, and that of the effects that answer to it."""
    # The strip's colours and intensity go to its segments too, so that one that
    # leaves its picture goes on looking alike.
    shared = {name: x for name, x in command.fields.items() if name != "speed"}
    old = dict(parts.styles)
    for id_ in parts.layout.light_ids if light_id == STRIP else [light_id]:
        fields = command.fields if id_ == light_id else shared
        parts.styles[id_] = parts.palettes.applied(replace(parts.styles[id_], **fields))

    for id_, before in parts.looks_of(light_id).items():
        if before.is_live:  # A stream has no style.
            continue
        alone = command.alone and light_id != STRIP
        if before.motion and before.is_in_line:  # It may be given what the line has.
            alone = alone and not before.motion.style.looks_like(parts.styles[id_])
        look = parts.with_own_effect(id_, now) if alone else before
        if look.tag and (old[id_], old[light_id]) != (
            parts.styles[id_],
            parts.styles[light_id],
        ):
            look = replace(look, tag=None)
        owner = STRIP if look.motion and look.motion.whole_strip else id_
        if look.motion and light_id in (STRIP, owner):
            fields = command.fields if owner == light_id else shared
            motion = look.motion.in_style(replace(look.motion.style, **fields), now)
            look = replace(look, motion=motion)
        # A new speed makes an effect jump only in a line, which a fade then hides.
        if look.motion != before.motion and (shared or look.is_in_line):
            parts.put(id_, look, Fade(light_id, picture=command.transition))
        else:
            parts.looks[id_] = look


def restore_styles(parts: Parts, command: RestoreStyles, now: float) -> None:
    """Set a scene's styles. A segment whose own differs leaves the strip's effect."""
    old = dict(parts.styles)
    for id_, fields in command.fields.items():
        parts.styles[id_] = parts.palettes.applied(replace(old[id_], **fields))
    named = {name for fields in command.fields.values() for name in fields} - {"speed"}
    # A master that reports an effect is parted by the scene's command to its light.
    joined = parts.layout.master and parts.reported_before(STRIP).effect != NO_EFFECT

    for id_, before in parts.looks.items():
        look, own, strips = before, parts.styles[id_], parts.styles[STRIP]
        if look.motion and not look.is_live:
            if not joined and any(getattr(own, x) != getattr(strips, x) for x in named):
                look = parts.with_own_effect(id_, now)
            assert look.motion
            fields = command.fields.get(STRIP if look.motion.whole_strip else id_, {})
            motion = look.motion.in_style(replace(look.motion.style, **fields), now)
            look = replace(look, motion=motion)
        if look != before or own != old[id_]:
            fade = Fade(STRIP, picture=command.transition)
            parts.put(id_, replace(look, tag=None), fade)


def set_palettes(parts: Parts, command: SetPalettes) -> None:
    """Bring all styles up to date. A preset follows too, and is still reported."""
    parts.palettes, before = command.palettes, parts.looks
    parts.styles = {id_: parts.palettes.applied(x) for id_, x in parts.styles.items()}
    parts.revise(lambda _, look: parts.showable(look))
    for id_, look in parts.looks.items():
        old, new = before[id_].motion, look.motion
        if not (old and new) or look.is_live:
            continue
        if old.palette.colors != new.palette.colors:
            parts.put(id_, look, Fade(STRIP, picture=command.transition))


def played_palettes(parts: Parts) -> set[str]:
    """Return the ids of the own palettes that lit parts show."""
    return {
        look.motion.style.palette.id
        for look in parts.looks.values()
        if look.on and look.motion and not look.is_live
        if isinstance(look.motion.style.palette, OwnPalette)
    }
