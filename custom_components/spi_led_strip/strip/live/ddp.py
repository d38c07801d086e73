"""DDP, the Distributed Display Protocol."""

from collections.abc import Callable
import struct

from .assembler import Assembler, Bytes
from .feed import Pixels
from .reader import LiveSettings, Verdict

_HEADER = struct.Struct(">BxBBIH")  # Senders count the sequence in too many ways.
_VERSION_BITS, _VERSION_1 = 0xC0, 0x40
_TIMECODE, _TIMECODE_SIZE = 0x10, 4
_STORAGE_REPLY_OR_QUERY, _PUSH = 0x0E, 0x01
_KIND_BITS, _RGBW = 0b111_000, 0b011_000  # Any other kind is taken for RGB.
_NOT_DISPLAYS = (246, 250, 251)  # control, configuration and status
_FULL_PACKET = 1440


class DdpReader:
    """Reads a run of bytes, of which this strip shows some."""

    port = 4048

    def __init__(self, settings: LiveSettings, show: Callable[[Pixels], None]) -> None:
        self.groups: list[str] = []
        self.assembler = Assembler(settings.start - 1, settings.led_count, show)
        self._channels = settings.channels

    def read(self, packet: Bytes, now: float) -> Verdict:
        """Take any bytes at all."""
        if len(packet) < _HEADER.size:
            return Verdict.MALFORMED
        flags, kind, destination, offset, length = _HEADER.unpack_from(packet)
        if flags & _VERSION_BITS != _VERSION_1:
            return Verdict.MALFORMED
        if flags & _STORAGE_REPLY_OR_QUERY or destination in _NOT_DISPLAYS:
            return Verdict.IGNORED
        start = _HEADER.size + (_TIMECODE_SIZE if flags & _TIMECODE else 0)
        if len(packet) < start + length:
            return Verdict.MALFORMED

        channels = self._channels or (4 if kind & _KIND_BITS == _RGBW else 3)
        taken = self.assembler.put(
            offset, packet[start : start + length], channels, now
        )
        if flags & _PUSH:
            self.assembler.push(now, more_may_follow=length == _FULL_PACKET)
        return Verdict.TAKEN if taken else Verdict.IGNORED
