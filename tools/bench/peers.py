"""Other Python LED drivers, each used in its fastest documented way."""

from collections.abc import Callable, Sequence
import logging
import sys
from types import SimpleNamespace
from typing import Any, NamedTuple
from unittest.mock import MagicMock, patch

import numpy as np
from numpy.typing import NDArray

from .timing import Job

type Colors = list[tuple[int, int, int]]


class NullSpi:
    """Stands in for busio.SPI and spidev.SpiDev. It copies nothing unless asked to."""

    def __init__(self) -> None:
        self.recording: bytearray | None = None

    def write(self, data: Sequence[int]) -> None:
        """Take bytes."""
        if self.recording is not None:
            self.recording.extend(data)

    def _succeed(self, *_args: object, **_settings: object) -> bool:
        return True

    xfer3 = write
    open = configure = try_lock = unlock = _succeed


def _apa102_pi(spi: NullSpi, colors: Colors) -> Job:
    from apa102_pi.driver.apa102 import APA102

    with patch.object(logging, "basicConfig"):
        strip = APA102(len(colors), global_brightness=31)

    def frame() -> None:
        set_pixel = strip.set_pixel
        for index, (red, green, blue) in enumerate(colors):
            set_pixel(index, red, green, blue)
        strip.show()

    return frame


def _pixel_buffer(strip: Any, colors: Colors) -> Job:
    def frame() -> None:
        strip[:] = colors
        strip.show()

    return frame


def _dotstar(spi: NullSpi, colors: Colors) -> Job:
    from adafruit_dotstar import DotStar

    return _pixel_buffer(DotStar(None, None, len(colors), auto_write=False), colors)


def _neopixel_spi(spi: NullSpi, colors: Colors) -> Job:
    from neopixel_spi import NeoPixel_SPI

    return _pixel_buffer(NeoPixel_SPI(spi, len(colors), auto_write=False), colors)


def _pi5neo(spi: NullSpi, colors: Colors) -> Job:
    from pi5neo import Pi5Neo

    strip = Pi5Neo(num_leds=len(colors), quiet_mode=True)

    def frame() -> None:
        set_color = strip.set_led_color
        for index, (red, green, blue) in enumerate(colors):
            set_color(index, red, green, blue)
        strip.update_strip(None)

    return frame


class Peer(NamedTuple):
    """A driver from PyPI."""

    name: str
    clocked: bool
    build: Callable[[NullSpi, Colors], Job]
    most_leds: int = sys.maxsize

    def set_up(self, spi: NullSpi, colors: Colors) -> Job:
        """Return a job that sends the colours, with the hardware's modules replaced."""
        stand_ins = dict.fromkeys(
            ("adafruit_bitbangio", "board", "digitalio", "microcontroller"), MagicMock()
        ) | {
            "microcontroller.pin": SimpleNamespace(spiPorts=[(0, 11, 10, 9)]),
            "busio": SimpleNamespace(SPI=lambda *_args, **_pins: spi),
            "spidev": SimpleNamespace(SpiDev=lambda: spi),
        }
        with patch.dict(sys.modules, stand_ins):
            return self.build(spi, colors)

    def decode(self, data: bytes, led_count: int) -> NDArray[np.float64]:
        """Return the light that this driver's bytes ask for, as LEDs by channels."""
        if self.clocked:
            words = np.frombuffer(data, np.uint8, 4 * led_count, 4).reshape(-1, 4)
            return words[:, :0:-1] / 255 * (words[:, :1] & 31) / 31
        # A byte for each bit, of which 0xC0 is a zero.
        bits = np.frombuffer(data.strip(b"\0"), np.uint8) > 0xC0
        return np.packbits(bits).reshape(led_count, 3)[:, [1, 0, 2]] / np.float64(255)


PEERS = (
    Peer("apa102-pi", True, _apa102_pi, most_leds=1024),
    Peer("adafruit-dotstar", True, _dotstar),
    Peer("adafruit-neopixel-spi", False, _neopixel_spi),
    Peer("pi5neo", False, _pi5neo),
)
