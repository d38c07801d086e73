"""The format of Type 102, APA102, SK9822 and HD107S, with a clock line."""

import math
from typing import override

import numpy as np

from ..color import TINY, Floats, peak
from .chips import Chip
from .format import Decoded, Drive, WireFormat

_START = bytes(4)
_WORD = np.dtype("<u4")  # The lowest byte, which is sent first, is the header.
_AWAKE_FLAG = 0b111_00000
_SLEEP_HEADER = 0xA0
_FULL_DIMMING = 31
# Just under 31, so that float error on an exact fit does not take the next level.
_DIMMING_PER_OUTPUT = _FULL_DIMMING - 1e-4


class ClockedFormat(WireFormat):
    """A start frame, a header and three PWM bytes for each LED, and an end frame."""

    steps = _FULL_DIMMING * 255

    def __init__(
        self,
        chip: Chip,
        led_count: int,
        color_order: str,
        clock_hz: int,
        *,
        dithering: bool = False,
        pwm_only: bool = False,
        end_with_ones: bool = False,
    ) -> None:
        # With DIMMING, the steps are too fine to need dithering.
        dithering = dithering and pwm_only
        super().__init__(chip, led_count, color_order, clock_hz, dithering=dithering)
        self._pwm_only = pwm_only
        # Each LED delays the data by half a clock, and SK9822 latches after 32 more.
        end_size = 4 + math.ceil(led_count / 16)
        self._end = (b"\xff" if end_with_ones else b"\0") * end_size
        if end_with_ones and chip.latches_on_zeros:
            # Not before the ones, which the first LED would then take for white.
            self._end += bytes(end_size)
        self.frame_size = len(_START) + 4 * led_count + len(self._end)

        # Three bytes are 24 bits, which float32 adds up exactly.
        self._place_values = np.array([256 << 8 * s for s in self._slots], np.float32)
        self._headers = np.arange(_FULL_DIMMING + 1, dtype=_WORD) | _AWAKE_FLAG
        if chip.sleeps:
            self._headers[0] = _SLEEP_HEADER
        elif pwm_only:
            self._headers[0] = _AWAKE_FLAG | _FULL_DIMMING

    @override
    def quantize(self, light: Floats) -> Drive:
        strongest = peak(light)
        if self._pwm_only:
            dimming = np.sign(strongest) * _FULL_DIMMING
        else:
            dimming = np.ceil(strongest * _DIMMING_PER_OUTPUT)
        step = np.minimum(dimming / self.steps, strongest) + TINY
        return self._rounded(dimming, light / step)

    @override
    def pack(self, drive: Drive) -> bytes:
        words = self._place_values.dot(drive.pwm).astype(_WORD)
        words |= self._headers[drive.dimming.astype(np.intp)]
        return b"".join((_START, words.data, self._end))

    @override
    def decode(self, frame: bytes) -> Decoded:
        body = np.frombuffer(frame, np.uint8, 4 * self.led_count, len(_START))
        words = body.reshape(-1, 4).T
        dimming = (words[0] & _FULL_DIMMING).astype(np.float32)
        light = words[1:][self._slots] * dimming / self.steps
        return Decoded(light, words[0] == _SLEEP_HEADER)
