"""The newest frame of one stream, as the renderer takes it."""

from typing import NamedTuple

import numpy as np

from ..color import Floats, as_dies, to_linear
from .rivals import Rivals


class Pixels(NamedTuple):
    """A whole frame as it was sent, with 3 or 4 bytes for each LED."""

    data: bytes
    channels: int

    def fitted(self, led_count: int) -> Pixels:
        """Return the frame cut to a length, or padded with black."""
        size = led_count * self.channels
        return Pixels(self.data[:size].ljust(size, b"\0"), self.channels)


class Feed:
    """The receiver replaces its pixels, and any thread may read them."""

    def __init__(self, pixels: Pixels, *, linear: bool) -> None:
        self.pixels = pixels
        self.rivals: dict[int, Rivals] = {}  # who holds it, for after a reload
        self._linear = linear

    def fitted(self, led_count: int, *, linear: bool) -> Feed:
        """Return the feed for another length or curve; itself, if they are its own."""
        pixels = self.pixels
        if (len(pixels.data), self._linear) == (led_count * pixels.channels, linear):
            return self
        feed = Feed(pixels.fitted(led_count), linear=linear)
        feed.rivals = self.rivals
        return feed

    def light(self) -> Floats:
        """Return the light of the whole strip, in the order of the wire."""
        data, channels = self.pixels
        codes = np.frombuffer(data, np.uint8).reshape(-1, channels)
        light = codes.T / np.float32(255) if self._linear else to_linear(codes)
        return as_dies(light) if channels == 4 else light
