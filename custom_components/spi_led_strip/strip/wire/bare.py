"""The format of WS2801: a clock, and a byte for each channel."""

from typing import override

import numpy as np

from .chips import Chip
from .format import Decoded, Drive, WireFormat


class BareFormat(WireFormat):
    """No start and no end. A pause latches the LEDs, so a frame cannot be split."""

    def __init__(
        self,
        chip: Chip,
        led_count: int,
        color_order: str,
        clock_hz: int,
        *,
        dithering: bool = False,
    ) -> None:
        super().__init__(chip, led_count, color_order, clock_hz, dithering=dithering)
        self.frame_size = led_count * chip.channels

    @override
    def longest_strip(self, transfer_size: int) -> int:
        return transfer_size // self.chip.channels

    @override
    def pack(self, drive: Drive) -> bytes:
        return self._in_wire_order(drive, np.uint8).tobytes()

    @override
    def decode(self, frame: bytes) -> Decoded:
        return self._decoded(np.frombuffer(frame, np.uint8))
