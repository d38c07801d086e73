"""Flames, small and large."""

import math

import numpy as np

from ..color import Floats
from .kit import Animation, Grid
from .palette import LEVELS
from .tables import curve, ease


def candle(grid: Grid) -> Animation:
    """Burn like a row of flames, each of which now and then catches a draught."""
    count = math.ceil(grid.width / (grid.height * 1.2 if grid.is_panel else 22))
    edges = np.append(0, ((3 if grid.is_panel else 0.4) + grid.luck(count)).cumsum())
    places = np.interp(grid.position * edges[-1], edges, np.arange(count + 1))
    flame, across = np.divmod(places.astype(np.float32), 1)
    # Each flame has noise of its own, and so nothing travels along the light.
    own = grid.scatter(flame.astype(np.intp))
    sway, flutter, lean, draught = (grid.noise(own * n) for n in (1, 2, 3, 5))
    pool = np.sin(across * np.pi) * 0.75
    side, unrest = np.cos(across * np.pi) * 0.5, grid.by_intensity(0.3, 1.1, 2.2)
    colors, heat = grid.confetti(count)[:, flame.astype(np.intp)], LEVELS.heat
    if grid.palette.glows:
        colors, heat = LEVELS.stops, grid.palette.heat
    if grid.is_panel:
        # Seen from the side, a flame is round below, and leans and narrows to its tip.
        breadth = 0.45 * np.sqrt(grid.rise) * (1.12 - grid.rise) + 0.06
        pool = 0.95 * np.exp(
            -(((across - 0.5) / breadth) ** 2) - (grid.rise - 0.3) ** 2 * 2.2
        )
        side, glow = side * grid.rise * 7, heat
        heat = curve(lambda x: glow(x) * (0.04 + 0.96 * ease((x - 0.36) * 2.2) ** 2))

    def at(seconds: float) -> Floats:
        gust = draught(seconds * 0.5)
        dip = flutter(seconds * 3.4) + side * (lean(seconds * 1.7) * 2 - 1)
        dip *= gust * gust * unrest + unrest * 0.17
        return colors * heat(0.27 + pool * (1.15 - 0.4 * sway(seconds * 1.1) - dip))

    return at


def fire(grid: Grid) -> Animation:
    """Send flames up from the ground."""
    if grid.is_panel:
        climb = grid.rise * grid.height**0.3
        # It cools sooner than on a line, so that the tips stand out against the dark.
        fuel = 0.455 - grid.by_intensity(2, 0.9, 0.6) * grid.rise
    else:
        climb = grid.rise * grid.scaled(1 / 8, 0, 4) * grid.growth
        fuel = 0.42 - grid.by_intensity(1.6, 0.72, 0.2) * grid.rise
    across = grid.x / math.sqrt(grid.height) + 0.2 * np.sin(climb * 3 + grid.x / 5)
    tongues, sparks = grid.noise(climb, across), grid.noise(climb * 2.3, across * 2)
    colors = grid.palette.heat

    def at(seconds: float) -> Floats:
        heat = 0.5 * tongues(seconds * -2.6) + 0.25 * sparks(seconds * -4.5)
        return colors(heat + fuel)

    return at
