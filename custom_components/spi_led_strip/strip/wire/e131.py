"""E1.31, also known as sACN, for a receiver that takes no DDP."""

import math
import struct
from typing import override
from uuid import UUID

from .chips import Chip
from .network import NetworkFormat

_SLOTS = 512  # of a universe
_SIZE = 126 + _SLOTS
_FLAGS = 0x7000  # above each layer's length, which runs to the packet's end
_SOURCE_NAME = b"SPI LED Strip"
_PRIORITY = 100
_TERMINATED = 0x40
_ENDINGS = 3
_ROOT_LAYER = struct.Struct(">HH12sHI16s")
_FRAMING_START = struct.Struct(">HI64sBH")  # up to the sequence number
_FRAMING_END = struct.Struct(">BH")
_DMP_LAYER = struct.pack(">HBBHHHB", _FLAGS | _SIZE - 115, 2, 0xA1, 0, 1, 1 + _SLOTS, 0)


def leds_per_universe(chip: Chip) -> int:
    """Return 170 for RGB and 128 for RGBW, as receivers take only whole pixels."""
    return _SLOTS // chip.channels


def universes_of(chip: Chip, led_count: int, first: int) -> range:
    """Return the universes that a strip takes."""
    return range(first, first + math.ceil(led_count / leds_per_universe(chip)))


class E131Format(NetworkFormat):
    """Each universe is a packet of full size, with black past the strip's end."""

    repeats = 2

    def __init__(
        self,
        chip: Chip,
        led_count: int,
        first_universe: int,
        sender_id: UUID,
        *,
        dithering: bool = False,
    ) -> None:
        super().__init__(chip, led_count, dithering=dithering)
        self._universes = universes_of(chip, led_count, first_universe)
        self._used = leds_per_universe(chip) * chip.channels  # slots
        self._start = _ROOT_LAYER.pack(
            16, 0, b"ASC-E1.17", _FLAGS | _SIZE - 16, 4, sender_id.bytes
        ) + _FRAMING_START.pack(_FLAGS | _SIZE - 38, 2, _SOURCE_NAME, _PRIORITY, 0)
        self._running = self._headers(ended_from=self._universes.stop)

    @override
    def packets(self, frame: bytes, number: int) -> list[bytes]:
        return self._packets(frame, number, self._running)

    @override
    def endings(self, kept: int) -> int:
        return _ENDINGS if self._first_after(kept) in self._universes else 0

    @override
    def last_packets(self, frame: bytes, number: int, kept: int) -> list[bytes]:
        # The universes that go on are sent too, so that one sequence serves all.
        return self._packets(frame, number, self._headers(self._first_after(kept)))

    def _first_after(self, led_count: int) -> int:
        return universes_of(self.chip, led_count, self._universes.start).stop

    def _headers(self, ended_from: int) -> list[tuple[int, bytes]]:
        """Return each universe's offset, and its header after the sequence number."""
        return [
            (
                index * self._used,
                _FRAMING_END.pack(_TERMINATED * (universe >= ended_from), universe)
                + _DMP_LAYER,
            )
            for index, universe in enumerate(self._universes)
        ]

    def _packets(
        self, frame: bytes, number: int, headers: list[tuple[int, bytes]]
    ) -> list[bytes]:
        start, used = self._start + bytes([number % 256]), self._used
        return [
            (start + header + frame[at : at + used]).ljust(_SIZE, b"\0")
            for at, header in headers
        ]
