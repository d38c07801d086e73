"""Commands that reach a strip's light and its segments together, as a scene's do.

Home Assistant sends nothing to a light that is in the scene's state already. So the
strip's command must reach no further than it takes to report what it asks for.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from ..layout import GAPS, STRIP
from .commands import NO_EFFECT, Addressed, Regroup, TurnOff, TurnOn
from .lights import Lights


def reconciled(
    lights: Lights, commands: Sequence[Addressed], now: float
) -> list[Addressed]:
    """Return what to carry out, in order, for commands that arrived together."""
    strips = [pair for pair in commands if pair[0] == STRIP]
    segments = [pair for pair in commands if pair[0] != STRIP]
    switched = any(isinstance(command, TurnOn | TurnOff) for _, command in segments)
    if switched and len(strips) == 1 and isinstance(wish := strips[0][1], TurnOn):
        after_segments = lights.after(segments, now)
        for rest in _remedies(after_segments, wish):
            if after_segments.after(rest, now).summary(STRIP).fulfils(wish):
                return segments + rest
    return strips + segments  # A segment's own command has the last word.


def _remedies(lights: Lights, wish: TurnOn) -> Iterator[list[Addressed]]:
    """Yield what the strip's command might shrink to, the least first."""
    yield []
    if wish.preset:
        strays = [id_ for id_, x in lights.looks.items() if x.preset != wish.effect]
        share = replace(wish, brightness=None)
        yield [(GAPS if id_ == STRIP else id_, share) for id_ in strays]
        return
    gaps = [[pair] for pair in _gap_commands(lights, wish)]
    if not (lights.layout.master and wish.effect):
        yield from gaps
        return
    as_one = wish.effect != NO_EFFECT
    # One picture runs through the gaps; pictures of their own need not.
    for own in [*gaps, []] if as_one else [[], *gaps]:
        yield [*own, (STRIP, Regroup(as_one, wish.transition))]


def _gap_commands(lights: Lights, wish: TurnOn) -> list[Addressed]:
    """Return guesses at the state of lit gaps, which no light of their own reports."""
    if STRIP not in lights.looks:
        return []
    if not (wish.brightness and wish.tint and wish.effect):  # A scene names all three.
        return [(GAPS, wish)]

    segments = [lights.summary(id_) for id_ in lights.layout.segments]
    brightness = wish.brightness
    if not lights.layout.master:  # A group reports the mean.
        brightness += sum(wish.brightness - s.brightness for s in segments if s.on)
    on = GAPS, replace(wish, brightness=min(max(brightness, 1), 255))
    off = GAPS, TurnOff(wish.transition)
    # Segments that are all alike were most likely set through the strip.
    alike = all(segment.fulfils(wish) for segment in segments)
    along = lights.layout.master and wish.effect != NO_EFFECT
    return [on, off] if alike or along else [off, on]
