"""What the formats for a receiver on the network have in common."""

from abc import abstractmethod
from typing import override

import numpy as np

from .chips import Chip
from .format import Decoded, Drive, WireFormat


def fits_network(chip: Chip) -> bool:
    """Return whether receivers have a kind of pixel for a chip: RGB or RGBW."""
    return chip.channels in (3, 4)


class NetworkFormat(WireFormat):
    """A frame is bare pixels, so that two that look the same are the same bytes."""

    repeats = 0  # how often a changed frame is sent again, in case a packet is lost

    def __init__(self, chip: Chip, led_count: int, *, dithering: bool = False) -> None:
        chip = chip.behind_receiver()
        super().__init__(chip, led_count, chip.color_order, 0, dithering=dithering)
        self.frame_size = led_count * chip.channels

    @property
    @override
    def frame_seconds(self) -> float:
        return 0

    @override
    def pack(self, drive: Drive) -> bytes:
        return self._in_wire_order(drive, np.uint8).tobytes()

    @override
    def decode(self, frame: bytes) -> Decoded:
        return self._decoded(np.frombuffer(frame, np.uint8))

    @abstractmethod
    def packets(self, frame: bytes, number: int) -> list[bytes]:
        """Cut a frame into packets, given how many frames went before it."""

    def endings(self, kept: int) -> int:
        """Return how many frames it takes to end the stream past some LEDs."""
        return 0

    def last_packets(self, frame: bytes, number: int, kept: int) -> list[bytes]:
        """Return the packets of such a frame."""
        return self.packets(frame, number)
