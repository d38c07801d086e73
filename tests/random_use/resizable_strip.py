"""A clocked strip that is sent frames for fewer LEDs than it has."""

from dataclasses import replace
from itertools import batched, takewhile

from tests.support.datasheets import frame_size

from .strip import HouseStrip

_SLEEP = 0xA0, 0, 0, 0


class ResizableStrip(HouseStrip):
    """LEDs past the end of a frame keep what they had, for as long as it has power."""

    @property
    def frames(self):
        transfers = self.device.transfers
        for index in range(self._read, len(transfers)):
            has_kept = self.powered_from is not None and index > self.powered_from
            had = _words(transfers[index - 1].data) if has_kept else []
            words = _words(transfers[index].data)
            if len(words) < self._count:
                words += (had or [_SLEEP] * self._count)[len(words) :]
                data = bytes(4) + b"".join(map(bytes, words))
                data = data.ljust(frame_size(self._count), b"\0")
                transfers[index] = replace(transfers[index], data=data)
        return super().frames


def _words(frame):
    return [*takewhile(lambda word: word[0], batched(frame[4:], 4, strict=False))]
