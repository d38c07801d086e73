"""Changing how a light plays its effects."""

from dataclasses import replace

from ..layout import STRIP
from .changes import Fade
from .commands import SetStyle
from .parts import Parts


def set_style(parts: Parts, light_id: str, command: SetStyle, now: float) -> None:
    """Change a light's style, and that of the effects that answer to it."""
    # The strip's colours and intensity go to its segments too, so that one that
    # leaves its picture goes on looking alike.
    shared = {name: x for name, x in command.fields.items() if name != "speed"}
    old = dict(parts.styles)
    for id_ in parts.layout.light_ids if light_id == STRIP else [light_id]:
        fields = command.fields if id_ == light_id else shared
        parts.styles[id_] = replace(parts.styles[id_], **fields)

    for id_, before in parts.looks_of(light_id).items():
        if before.is_live:  # A stream has no style.
            continue
        alone = command.alone and light_id != STRIP
        look = parts.with_own_effect(id_, now) if alone else before
        if look.mark and (old[id_], old[light_id]) != (
            parts.styles[id_],
            parts.styles[light_id],
        ):
            look = replace(look, mark=None)
        owner = STRIP if look.motion and look.motion.whole_strip else id_
        if look.motion and light_id in (STRIP, owner):
            fields = command.fields if owner == light_id else shared
            motion = look.motion.in_style(replace(look.motion.style, **fields), now)
            look = replace(look, motion=motion)
        if look.motion != before.motion and shared:
            parts.put(id_, look, Fade(light_id, picture=command.transition))
        else:
            parts.looks[id_] = look
