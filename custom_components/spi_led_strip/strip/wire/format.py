"""What the two wire formats have in common."""

from abc import ABC, abstractmethod
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..color import Floats
from .chips import Chip


class Drive(NamedTuple):
    """The whole numbers that LEDs are sent; their product is the output in steps."""

    dimming: Floats  # for each LED; 0 puts it to sleep, where it can
    pwm: Floats  # channels by LEDs


class Decoded(NamedTuple):
    """What a frame makes the LEDs do."""

    light: Floats
    asleep: NDArray[np.bool_]


class WireFormat(ABC):
    """Turns light into one strip's frames, and frames back into light."""

    steps: int  # from dark to full output
    frame_size: int

    def __init__(
        self, chip: Chip, led_count: int, color_order: str, clock_hz: int
    ) -> None:
        self.chip = chip
        self.led_count = led_count
        self.clock_hz = clock_hz
        self._slots = [color_order.index(name) for name in "rgbw"[: chip.channels]]

    @property
    def frame_seconds(self) -> float:
        """Return how long a frame takes on the wire."""
        return self.frame_size * 8 / self.clock_hz

    def longest_strip(self, transfer_size: int) -> int | None:
        """Return how many LEDs transfers of a size can drive; None for any number."""
        return None

    @abstractmethod
    def quantize(self, light: Floats) -> Drive:
        """Round light to what LEDs can show, giving any lit LED at least one step."""

    @abstractmethod
    def pack(self, drive: Drive) -> bytes:
        """Return a whole frame."""

    @abstractmethod
    def decode(self, frame: bytes) -> Decoded:
        """Read a frame as the LEDs would."""
