"""What a stream's beginning and end do to the parts."""

from dataclasses import replace

from ..layout import STRIP
from .changes import Fade
from .commands import SetFeed
from .look import Look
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
            parts.put(id_, _in_present_style(taken[id_], id_, parts, now), fade)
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


def _in_present_style(look: Look, part_id: str, parts: Parts, now: float) -> Look:
    """Catch up with a palette or a speed that was set during the stream."""
    if not (motion := look.motion):
        return look
    if not look.mark:
        motion = motion.in_style(
            parts.styles[STRIP if motion.whole_strip else part_id], now
        )
    return replace(look, motion=replace(motion, feed=None))
