"""The newest frame of one stream, as the renderer takes it."""

from typing import NamedTuple

import numpy as np

from ..color import Floats, as_dies, to_linear


class Pixels(NamedTuple):
    """A whole frame as it was sent, with 3 or 4 bytes for each LED."""

    data: bytes
    channels: int


class Feed:
    """The receiver replaces its pixels, and any thread may read them."""

    def __init__(self, pixels: Pixels, *, linear: bool) -> None:
        self.pixels = pixels
        self._linear = linear

    def light(self) -> Floats:
        """Return the light of the whole strip, in the order of the wire."""
        data, channels = self.pixels
        codes = np.frombuffer(data, np.uint8).reshape(-1, channels)
        light = codes.T / np.float32(255) if self._linear else to_linear(codes)
        return as_dies(light) if channels == 4 else light
