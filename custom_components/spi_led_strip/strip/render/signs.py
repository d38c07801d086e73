"""What indicators show at present, as an overlay below all others."""

from collections import defaultdict
from collections.abc import Sequence
import math
from typing import NamedTuple

import numpy as np

from ..color import Flags, Floats, Indices, luminance, mix
from ..commands.command import Beat
from ..dies import Dies
from ..layout import Layout, quickest_index
from ..runs import Run
from ..state.look import Tint
from .overlay import Overlay, Patch, Sheet
from .rhythm import RHYTHMS
from .source import Still


class Sign(NamedTuple):
    """A run that is lit from its first LED on, and covers only what it lights."""

    run: Run
    length: float  # in LEDs, so the last may be lit in part
    tint: Tint
    brightness: int
    full_tint: Tint | None = None  # that the colour moves to as the run fills
    beat: Beat = Beat.STEADY
    while_off: bool = True

    def patch(self, dies: Dies) -> Patch:
        """Return the lit LEDs, with a column of light for each."""
        leds = self.run.leds[: math.ceil(self.length)]
        light = self.tint.light(dies)
        if self.full_tint:
            share = self.length / self.run.length
            light = mix(light, self.full_tint.light(dies), share).clip(0, 1)
        output = np.full(len(leds), luminance(self.brightness), np.float32)
        if part := self.length % 1:
            output[-1] = luminance(max(1, self.brightness * part))
        return Patch(Still(light), leds, output)


def overlays_of(
    signs: Sequence[Sign], layout: Layout, parts_on: Sequence[bool]
) -> tuple[Overlay, ...]:
    """Return signs, the last on top, on as few sheets as their beats allow.

    A sheet costs a frame the same however many signs it holds.
    """
    # A dark gap has no light of its own, so it goes by the whole strip.
    is_on = np.array([*parts_on, any(parts_on)])[layout.part_numbers]
    groups: defaultdict[tuple[int, Beat], list[Sign]] = defaultdict(list)
    for sign, tier in zip(signs, _tiers(signs), strict=True):
        groups[tier, sign.beat].append(sign)
    sheets = []
    for (_, beat), group in sorted(groups.items()):
        leds, light = _flattened(group, layout.dies, is_on)
        if len(leds):
            sheets.append(Sheet.for_good([Patch(Still(light), leds)], RHYTHMS[beat]))
    return (Overlay(sheets),) if sheets else ()


def _tiers(signs: Sequence[Sign]) -> list[int]:
    """Return heights at which each sign lies above earlier ones with other beats."""
    tiers: list[int] = []
    for sign in signs:
        above = (
            tier + (below.beat != sign.beat)
            for below, tier in zip(signs, tiers, strict=False)
            if below.run.overlaps(sign.run)
        )
        tiers.append(max(above, default=0))
    return tiers


def _flattened(signs: list[Sign], dies: Dies, is_on: Flags) -> tuple[Indices, Floats]:
    light = np.zeros((dies.count, len(is_on)), np.float32)
    covered = np.zeros_like(is_on)
    for sign in signs:
        source, leds, output = sign.patch(dies)
        where = quickest_index(leds)
        shown = is_on[where] | sign.while_off
        light[:, where] = np.where(shown, source.at(0, {}) * output, light[:, where])
        covered[where] |= shown
    return np.flatnonzero(covered), light.compress(covered, axis=1)
