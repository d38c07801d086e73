"""What the wire formats have in common."""

from abc import ABC, abstractmethod
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..color import TINY, Floats, peak
from .chips import Chip
from .dither import thresholds


class Drive(NamedTuple):
    """The whole numbers that LEDs are sent; their product is the output in steps."""

    dimming: Floats  # for each LED; 0 puts it to sleep, where it can
    pwm: Floats  # channels by LEDs
    undithered: Floats | None = None  # the PWM that the eye averages it to


class Decoded(NamedTuple):
    """What a frame makes the LEDs do."""

    light: Floats
    asleep: NDArray[np.bool_]


class WireFormat(ABC):
    """Turns light into one strip's frames, and frames back into light."""

    steps = 255  # from dark to full output
    frame_size: int

    def __init__(
        self,
        chip: Chip,
        led_count: int,
        color_order: str,
        clock_hz: int,
        *,
        dithering: bool = False,
    ) -> None:
        self.chip = chip
        self.led_count = led_count
        self.clock_hz = clock_hz
        self._slots = [color_order.index(name) for name in "rgbwc"[: chip.channels]]
        self._thresholds = thresholds(led_count) if dithering else None
        self._undimmed = np.ones(led_count, np.float32)

    @property
    def frame_seconds(self) -> float:
        """Return how long a frame takes on the wire."""
        return self.frame_size * 8 / self.clock_hz + self.chip.latch_seconds

    def longest_strip(self, transfer_size: int) -> int | None:
        """Return how many LEDs transfers of a size can drive; None for any number."""
        return None

    def quantize(self, light: Floats) -> Drive:
        """Round light to what LEDs can show, giving any lit LED at least one step."""
        return self._rounded(self._undimmed, light / peak(light).clip(TINY, 1 / 255))

    @abstractmethod
    def pack(self, drive: Drive) -> bytes:
        """Return a whole frame."""

    @abstractmethod
    def decode(self, frame: bytes) -> Decoded:
        """Read a frame as the LEDs would."""

    def _rounded(self, dimming: Floats, pwm: Floats) -> Drive:
        if self._thresholds is None:
            return Drive(dimming, np.rint(pwm))
        return Drive(dimming, np.floor(pwm + self._thresholds), pwm)

    def _in_wire_order(
        self, drive: Drive, kind: type[np.integer]
    ) -> NDArray[np.integer]:
        """Return LEDs by bytes."""
        values = np.empty((self.led_count, len(self._slots)), kind)
        for channel, slot in enumerate(self._slots):
            values[:, slot] = drive.pwm[channel]
        return values

    def _decoded(self, values: NDArray[np.uint8]) -> Decoded:
        """Read bytes that hold one channel each."""
        light = values.reshape(self.led_count, -1).T[self._slots].astype(np.float32)
        return Decoded(light / 255, np.zeros(self.led_count, np.bool_))
