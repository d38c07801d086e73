"""A list of colours, in the forms that effects read."""

from collections.abc import Sequence
from functools import cached_property
from typing import override

import numpy as np

from ..color import Color, Floats, Indices, to_linear, to_paint
from .tables import Loop, Shape, curve, ease


class Palette:
    """Each form is made when it is first used, and has a row for each channel."""

    def __init__(self, colors: Sequence[Color], *, glows: bool = False) -> None:
        """Take colours; they glow if they run from dark to bright, as embers do."""
        self.colors = colors
        self.glows = glows

    @cached_property
    def stops(self) -> Floats:
        """Return the colours as light."""
        if any(len(color) == 4 for color in self.colors):
            return to_paint(self.colors)
        return to_linear(self.colors)

    @cached_property
    def white(self) -> Floats:
        """Return one column of white."""
        return np.array([[1], [1], [1], [0]], np.float32)[: len(self.stops)]

    def pick(self, numbers: Indices | list[int]) -> Floats:
        """Return colours by their number, unmixed, and over again after the last."""
        picked: Floats = self.stops[:, np.mod(numbers, self.stops.shape[1])]
        return picked

    def blend(self, shares: Floats) -> Floats:
        """Return the light at places from the first colour, 0, to the last, 1."""
        return _between(self.stops, shares)

    def wheel(self, turns: Floats) -> Floats:
        """Return the light at places on a ring of the colours."""
        return _between(np.hstack((self.stops, self.stops[:, :1])), turns % 1)

    @cached_property
    def loop(self) -> Loop:
        """Return the wheel as a table."""
        return Loop.of(self.wheel)

    @cached_property
    def ramp(self) -> Shape:
        """Return the blend as a table."""
        return curve(self.blend)

    @cached_property
    def heat(self) -> Shape:
        """Return a ramp that is dark where it begins."""
        if self.glows:
            return self.ramp
        return curve(
            lambda heat: self.blend(heat) * (0.01 + 0.99 * ease(heat * 1.3) ** 2)
        )


class Hues(Palette):
    """A palette whose wheel holds every hue at full strength."""

    @override
    def wheel(self, turns: Floats) -> Floats:
        distance = np.abs((turns - np.array([[0], [1 / 3], [2 / 3]]) + 0.5) % 1 - 0.5)
        waves = np.cos(np.minimum(distance * 3, 1) * np.pi / 2).round(9) ** 2
        light: Floats = waves / waves.max(axis=0)
        return light


# One channel at full, which leaves an effect's levels for the light's colour to fill.
LEVELS = Palette([(255,)])


def _between(stops: Floats, shares: Floats) -> Floats:
    places = np.linspace(0, 1, stops.shape[1])
    rows = [np.interp(shares, places, row) for row in np.sqrt(stops)]
    light: Floats = np.square(rows, dtype=np.float32)
    return light
