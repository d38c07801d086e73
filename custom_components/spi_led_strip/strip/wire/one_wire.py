"""The format of WS2812B and its kin, whose pulses are drawn on the data line."""

import math
from typing import override

import numpy as np

from .chips import Chip
from .format import Decoded, Drive, WireFormat

# A shorter transfer gets no DMA on a Raspberry Pi, which then stretches every byte.
_SHORTEST_TRANSFER = 96
_OLDER_RESET_US = 300  # of the parts that need a long pulse
_BITS = np.unpackbits(np.arange(256, dtype=np.uint8)[:, None], axis=1)


class OneWireFormat(WireFormat):
    """Four clock ticks for each bit, between two resets."""

    def __init__(
        self,
        chip: Chip,
        led_count: int,
        color_order: str,
        clock_hz: int,
        *,
        dithering: bool = False,
        long_pulse: bool = False,
    ) -> None:
        super().__init__(chip, led_count, color_order, clock_hz, dithering=dithering)
        assert chip.pulses
        ticks = np.where(_BITS[..., None], (1, 1, long_pulse, 0), (1, 0, 0, 0))
        # The four bytes on the wire for each byte of colour.
        self._codes = np.packbits(ticks).view(np.uint32)
        # The line may idle high, so the frame brings its own low time on both sides:
        # before, or the first LED turns green, and after, or nothing is latched.
        reset_us = _OLDER_RESET_US if long_pulse else chip.pulses.reset_us
        self._reset = bytes(math.ceil(reset_us * clock_hz / 8e6))
        self._led_size = self._codes.itemsize * chip.channels
        used = len(self._reset) + led_count * self._led_size
        self._end = self._reset.ljust(_SHORTEST_TRANSFER - used, b"\0")
        self.frame_size = used + len(self._end)

    @override
    def longest_strip(self, transfer_size: int) -> int:
        # A pause latches the LEDs, so a frame cannot be split.
        if transfer_size < _SHORTEST_TRANSFER:
            return 0
        return max(0, (transfer_size - 2 * len(self._reset)) // self._led_size)

    @override
    def pack(self, drive: Drive) -> bytes:
        pulses = self._codes.take(self._in_wire_order(drive, np.intp))
        return b"".join((self._reset, pulses.data, self._end))

    @override
    def decode(self, frame: bytes) -> Decoded:
        size = self.led_count * self._led_size
        ticks = np.unpackbits(np.frombuffer(frame, np.uint8, size, len(self._reset)))
        # A pulse that is still high at its second tick is a one.
        return self._decoded(np.packbits(ticks[1::4]))
