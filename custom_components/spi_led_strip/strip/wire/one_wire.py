"""The format of SK6812 and WS2812B, whose pulses are drawn on the data line."""

import math
from typing import override

import numpy as np

from ..color import TINY, Floats, peak
from .chips import Chip
from .format import Decoded, Drive, WireFormat

# A shorter transfer gets no DMA on a Raspberry Pi, which then stretches every byte.
_SHORTEST_TRANSFER = 96

_BITS = np.unpackbits(np.arange(256, dtype=np.uint8)[:, None], axis=1)
_TICKS = np.where(_BITS[..., None], (1, 1, 0, 0), (1, 0, 0, 0))
# The four bytes on the wire for each byte of colour.
_CODES = np.packbits(_TICKS).view(np.uint32)


class OneWireFormat(WireFormat):
    """Four clock ticks for each bit, between two resets."""

    steps = 255

    def __init__(
        self, chip: Chip, led_count: int, color_order: str, clock_hz: int
    ) -> None:
        super().__init__(chip, led_count, color_order, clock_hz)
        assert chip.pulses
        # The line may idle high, so the frame brings its own low time on both sides:
        # before, or the first LED turns green, and after, or nothing is latched.
        self._reset = bytes(math.ceil(chip.pulses.reset_us * clock_hz / 8e6))
        self._led_size = _CODES.itemsize * chip.channels
        used = len(self._reset) + led_count * self._led_size
        self._end = self._reset.ljust(_SHORTEST_TRANSFER - used, b"\0")
        self.frame_size = used + len(self._end)
        self._undimmed = np.ones(led_count, np.float32)

    @override
    def longest_strip(self, transfer_size: int) -> int:
        # A pause latches the LEDs, so a frame cannot be split.
        if transfer_size < _SHORTEST_TRANSFER:
            return 0
        return max(0, (transfer_size - 2 * len(self._reset)) // self._led_size)

    @override
    def quantize(self, light: Floats) -> Drive:
        step = peak(light).clip(TINY, 1 / self.steps)
        return Drive(self._undimmed, np.rint(light / step))

    @override
    def pack(self, drive: Drive) -> bytes:
        values = np.empty((self.led_count, len(self._slots)), np.intp)
        for channel, slot in enumerate(self._slots):
            values[:, slot] = drive.pwm[channel]
        return b"".join((self._reset, _CODES.take(values).data, self._end))

    @override
    def decode(self, frame: bytes) -> Decoded:
        size = self.led_count * self._led_size
        ticks = np.unpackbits(np.frombuffer(frame, np.uint8, size, len(self._reset)))
        # A pulse that is still high at its second tick is a one.
        values = np.packbits(ticks[1::4]).reshape(self.led_count, -1).T
        light = values[self._slots].astype(np.float32) / self.steps
        return Decoded(light, np.zeros(self.led_count, np.bool_))
