"""What a stream's beginning and end do to the parts."""

from dataclasses import replace

from ..layout import STRIP
from .changes import Fade
from .commands import SetFeed
from .motion import LIVE, Motion
from .parts import Parts
from .pattern import NO_PATTERN


def set_feed(parts: Parts, command: SetFeed, now: float) -> None:
    """Hand a feed to the live parts, taking the others over or giving them back."""
    parts.feed = feed = command.feed
    taken = dict(parts.taken)
    were_lit = parts.taken_were_lit if taken else parts.were_lit
    live = Motion(LIVE, now, parts.styles[STRIP], whole_strip=True, feed=feed)
    fade = Fade(STRIP, picture=command.transition)
    for id_, look in dict(parts.looks).items():
        is_live = look.motion is not None and look.motion.effect == LIVE
        if not feed and id_ in taken:
            parts.put(id_, parts.updated_look(id_, taken[id_], now), fade)
        elif command.takes_over and not (look.on and is_live):
            taken[id_] = look
            shown = replace(look, on=True, motion=live, pattern=NO_PATTERN, mark=None)
            parts.put(id_, shown, fade)
        elif look.motion and is_live:
            # A master reports the effect only if all its parts share one motion.
            motion = live if command.takes_over else replace(look.motion, feed=feed)
            parts.put(id_, replace(look, motion=motion), fade)
    parts.taken, parts.taken_were_lit = taken if feed else {}, were_lit
    if not any(look.on for look in parts.looks.values()):
        parts.were_lit = were_lit
