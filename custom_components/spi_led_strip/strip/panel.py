"""LEDs in two dimensions, and the way in which the wire runs through them."""

from dataclasses import dataclass
from enum import StrEnum, auto

import numpy as np

from .color import Indices


class Corner(StrEnum):
    """Where the wire enters a tile."""

    TOP_LEFT = auto()
    TOP_RIGHT = auto()
    BOTTOM_LEFT = auto()
    BOTTOM_RIGHT = auto()


class Wiring(StrEnum):
    """The lines along which the wire runs."""

    ROWS = auto()
    COLUMNS = auto()


@dataclass(frozen=True)
class Panel:
    """Equal tiles, chained in reading order. Width and height are of them all."""

    width: int
    height: int
    first_corner: Corner = Corner.TOP_LEFT
    wired_in: Wiring = Wiring.ROWS
    zigzag: bool = True
    tiles_across: int = 1
    tiles_down: int = 1

    def reading_order(self) -> Indices:
        """Return each LED's place on the wire, row by row from the top left."""
        rows, columns = self.height // self.tiles_down, self.width // self.tiles_across
        in_rows = self.wired_in is Wiring.ROWS
        tile = np.arange(rows * columns).reshape(-1, columns if in_rows else rows)
        if self.zigzag:
            tile[1::2] = tile[1::2, ::-1].copy()
        tile = tile if in_rows else tile.T
        if self.first_corner in (Corner.BOTTOM_LEFT, Corner.BOTTOM_RIGHT):
            tile = tile[::-1]
        if self.first_corner in (Corner.TOP_RIGHT, Corner.BOTTOM_RIGHT):
            tile = tile[:, ::-1]
        firsts = np.arange(0, self.width * self.height, tile.size)
        places: Indices = firsts.reshape(self.tiles_down, 1, -1, 1) + tile[:, None]
        return places.ravel()
