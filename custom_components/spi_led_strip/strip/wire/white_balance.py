"""The gains that turn a part's own white into daylight."""

import numpy as np

from ..color import Floats

type Chromaticity = tuple[float, float]  # CIE 1931 x and y
type Primaries = tuple[Chromaticity, Chromaticity, Chromaticity]
type Balance = tuple[int, int, int]  # percent

NEUTRAL: Balance = (100, 100, 100)
_D65 = (0.3127, 0.3290)


def _xyz(color: Chromaticity) -> Floats:
    x, y = color
    return np.array([x / y, 1, (1 - x - y) / y])


def _luminances(primaries: Primaries, white: Chromaticity) -> Floats:
    """Return how much of each primary mixes to a white."""
    return np.linalg.solve(np.column_stack([_xyz(p) for p in primaries]), _xyz(white))


def from_intensities(primaries: Primaries, mcd: tuple[float, ...]) -> Balance:
    """Return the balance of a part with these luminous intensities at full drive."""
    gains = _luminances(primaries, _D65) / mcd
    red, green, blue = (round(100 * gain) for gain in (gains / gains.max()).tolist())
    return red, green, blue


def from_stated_white(primaries: Primaries, white: Chromaticity) -> Balance:
    """Return the balance of a part that shows this white at full drive."""
    return from_intensities(primaries, tuple(_luminances(primaries, white)))
