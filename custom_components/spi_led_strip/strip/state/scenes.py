"""Commands that reach a strip's light and its segments together, as a scene's do.

Home Assistant sends nothing to a light that is in the scene's state already. So the
strip's command must reach no further than it takes to report what it asks for.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from ..layout import GAPS, STRIP
from .commands import NO_EFFECT, Addressed, Command, JoinEffects, TurnOff, TurnOn
from .lights import Lights


def merge_commands(
    lights: Lights, commands: Sequence[Addressed], now: float
) -> list[Addressed]:
    """Return what to carry out, in order, for commands that arrived together."""
    strips = [pair for pair in commands if pair[0] == STRIP]
    segments = [pair for pair in commands if pair[0] != STRIP]
    if any(_toggles(command) for _, command in strips):
        # An area's toggle flips every light, which would swap a half-lit strip's parts.
        segments = [pair for pair in segments if not _toggles(pair[1])]
    switched = any(isinstance(command, TurnOn | TurnOff) for _, command in segments)
    if switched and len(strips) == 1 and isinstance(wanted := strips[0][1], TurnOn):
        after_segments = lights.after(segments, now)
        for rest in _candidates(after_segments, wanted):
            if after_segments.after(rest, now).summary(STRIP).matches(wanted):
                return segments + rest
    return strips + segments  # A segment's own command has the last word.


def _toggles(command: Command) -> bool:
    return isinstance(command, TurnOn | TurnOff) and command.toggles


def _candidates(lights: Lights, wanted: TurnOn) -> Iterator[list[Addressed]]:
    """Yield what the strip's command might shrink to, the least first."""
    yield []
    if wanted.preset:
        others = [id_ for id_, x in lights.looks.items() if x.preset != wanted.effect]
        share = replace(wanted, brightness=None)
        yield [(GAPS if id_ == STRIP else id_, share) for id_ in others]
        return
    gaps = [[pair] for pair in _gap_commands(lights, wanted)]
    if not (lights.layout.master and wanted.effect):
        yield from gaps
        return
    joined = wanted.effect != NO_EFFECT
    # One picture runs through the gaps; pictures of their own need not.
    for own in [*gaps, []] if joined else [[], *gaps]:
        yield [*own, (STRIP, JoinEffects(joined, wanted.transition))]


def _gap_commands(lights: Lights, wanted: TurnOn) -> list[Addressed]:
    """Return guesses at the state of lit gaps, which no light of their own reports."""
    if STRIP not in lights.looks:
        return []
    # A scene names all three.
    if not (wanted.brightness and wanted.tint and wanted.effect):
        return [(GAPS, wanted)]

    segments = [lights.summary(id_) for id_ in lights.layout.segments]
    brightness = wanted.brightness
    if not lights.layout.master:  # A group reports the mean.
        brightness += sum(wanted.brightness - s.brightness for s in segments if s.on)
    on = GAPS, replace(wanted, brightness=min(max(brightness, 1), 255))
    off = GAPS, TurnOff(wanted.transition)
    # Segments that are all alike were most likely set through the strip.
    alike = all(segment.matches(wanted) for segment in segments)
    along = lights.layout.master and wanted.effect != NO_EFFECT
    return [on, off] if alike or along else [off, on]
