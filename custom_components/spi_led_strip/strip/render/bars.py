"""What indicators show at present, as an overlay below all others."""

from collections import defaultdict
from collections.abc import Sequence
import math
from typing import NamedTuple

import numpy as np

from ..color import Flags, Floats, Indices, luminance, mix
from ..dies import Dies
from ..layout import Layout, quickest_index
from ..runs import Run
from ..state.look import Tint
from ..waveform import Waveform
from .overlay import Clip, Overlay, Sprite
from .source import Still


class Bar(NamedTuple):
    """A run that is lit from its first LED on, and covers only what it lights."""

    run: Run
    length: float  # in LEDs, so the last may be lit in part
    tint: Tint
    brightness: int
    full_tint: Tint | None = None  # that the colour moves to as the run fills
    waveform: Waveform = Waveform.STEADY
    while_off: bool = True

    def sprite(self, dies: Dies) -> Sprite:
        """Return the lit LEDs, with a column of light for each."""
        leds = self.run.leds[: math.ceil(self.length)]
        light = self.tint.light(dies)
        if self.full_tint:
            share = self.length / self.run.length
            light = mix(light, self.full_tint.light(dies), share).clip(0, 1)
        output = np.full(len(leds), luminance(self.brightness), np.float32)
        if part := self.length % 1:
            output[-1] = luminance(max(1, self.brightness * part))
        return Sprite(Still(light), leds, output)


def overlays_of(
    bars: Sequence[Bar], layout: Layout, parts_on: Sequence[bool]
) -> tuple[Overlay, ...]:
    """Return bars, the last on top, on as few clips as their waveforms allow.

    A clip costs a frame the same however many bars it holds.
    """
    # A dark gap has no light of its own, so it goes by the whole strip.
    is_on = np.array([*parts_on, any(parts_on)])[layout.part_numbers]
    groups: defaultdict[tuple[int, Waveform], list[Bar]] = defaultdict(list)
    for bar, tier in zip(bars, _tiers(bars), strict=True):
        groups[tier, bar.waveform].append(bar)
    clips = []
    for (_, waveform), group in sorted(groups.items()):
        leds, light = _flattened(group, layout.dies, is_on)
        if len(leds):
            clips.append(Clip.for_good([Sprite(Still(light), leds)], waveform))
    return (Overlay(clips),) if clips else ()


def _tiers(bars: Sequence[Bar]) -> list[int]:
    """Return heights at which each bar lies above earlier ones with other waveforms."""
    tiers: list[int] = []
    for bar in bars:
        above = (
            tier + (below.waveform != bar.waveform)
            for below, tier in zip(bars, tiers, strict=False)
            if below.run.overlaps(bar.run)
        )
        tiers.append(max(above, default=0))
    return tiers


def _flattened(bars: list[Bar], dies: Dies, is_on: Flags) -> tuple[Indices, Floats]:
    light = np.zeros((dies.count, len(is_on)), np.float32)
    covered = np.zeros_like(is_on)
    for bar in bars:
        source, leds, output = bar.sprite(dies)
        where = quickest_index(leds)
        shown = is_on[where] | bar.while_off
        light[:, where] = np.where(shown, source.at(0, {}) * output, light[:, where])
        covered[where] |= shown
    return np.flatnonzero(covered), light.compress(covered, axis=1)
