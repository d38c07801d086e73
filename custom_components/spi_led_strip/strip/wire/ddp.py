"""DDP, for a strip whose receiver on the network drives its LEDs."""

from functools import cached_property
import struct
from typing import override

from .network import NetworkFormat

_HEADER = struct.Struct(">4BIH")
_VERSION_1, _PUSH = 0x40, 0x01
_KINDS = {3: 0x0B, 4: 0x1B}  # RGB and RGBW, of 8 bits each
_DISPLAY = 1
_MOST_DATA = 1440  # bytes in a packet, which are whole pixels of either kind
_LAST_SEQUENCE = 15  # 0 would mean that we do not count


class DdpFormat(NetworkFormat):
    """The last packet of a frame has the receiver show it."""

    @cached_property
    def _headers(self) -> list[list[tuple[int, bytes]]]:
        """Return each packet's offset and header, for each sequence number."""
        offsets = range(0, self.frame_size, _MOST_DATA)
        return [
            [(offset, self._header(sequence, offset)) for offset in offsets]
            for sequence in range(1, _LAST_SEQUENCE + 1)
        ]

    @override
    def packets(self, frame: bytes, number: int) -> list[bytes]:
        headers = self._headers[number % _LAST_SEQUENCE]
        return [header + frame[at : at + _MOST_DATA] for at, header in headers]

    def _header(self, sequence: int, offset: int) -> bytes:
        size = min(self.frame_size - offset, _MOST_DATA)
        flags = _VERSION_1 | (_PUSH if offset + size == self.frame_size else 0)
        kind = _KINDS[self.chip.channels]
        return _HEADER.pack(flags, sequence, kind, _DISPLAY, offset, size)
