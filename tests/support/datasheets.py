"""What LEDs do with the bytes they get. Nothing here uses the code under test."""

from dataclasses import dataclass
import math
import re

import numpy as np

SLEEPING_CHIPS = (
    "ab_pl1515",
    "brightek_4516",
    "brightek_3535",
    "brightek_0808",
    "type102",
)
CLOCKED_CHIPS = (*SLEEPING_CHIPS, "apa102", "sk9822")
# The windows of T0H, T0L, T1H and T1L, and the shortest reset, in nanoseconds.
_SK6812 = ((150, 450), (750, 1050), (450, 750), (450, 750)), 80_000
PULSES = {
    "sk6812": _SK6812,
    "sk6812_rgbw": _SK6812,
    "ws2812b": (((220, 380), (580, 1000), (580, 1000), (580, 1000)), 280_000),
}
ALL_CHIPS = (*CLOCKED_CHIPS, *PULSES)


def own_order(chip):
    return {"sk6812_rgbw": "grbw"}.get(chip, "grb" if chip in PULSES else "bgr")


def awake_ma(chip):
    return {"ab_pl1515": 1.5}.get(chip, 2 if chip in SLEEPING_CHIPS else 1)


def output_for(color, brightness=255):
    """Return each channel's share of full output: sRGB times CIE 1931 lightness."""
    lightness = brightness / 2.55
    share = ((lightness + 16) / 116) ** 3 if lightness > 8 else lightness / 903.3
    codes = [value / 255 for value in color]
    return share * np.array(
        [((c + 0.055) / 1.055) ** 2.4 if c > 0.04045 else c / 12.92 for c in codes]
    )


@dataclass
class Shown:
    """The LEDs after a frame."""

    light: np.ndarray  # LEDs by red, green, blue and perhaps white
    asleep: np.ndarray
    milliamps: float
    data: bytes
    time: float = 0


def frame_size(led_count):
    """Return the size of a clocked frame."""
    return 4 + 4 * led_count + 4 + math.ceil(led_count / 16)


def read_frame(data, chip, led_count, clock_hz, order=None):
    """Return what a whole frame shows; fail on anything that a datasheet forbids."""
    order = order or own_order(chip)
    if chip in PULSES:
        values = _read_pulses(data, chip, clock_hz).reshape(led_count, len(order))
        light, asleep = values / 255, np.zeros(led_count, bool)
    else:
        assert clock_hz <= 15_000_000
        light, asleep = _read_words(data, chip, led_count)
    light = light[:, [order.index(name) for name in "rgbw"[: len(order)]]]
    idle = np.where(asleep, 0.001 if chip == "ab_pl1515" else 0.005, awake_ma(chip))
    return Shown(light, asleep, 20 * light.sum() + idle.sum(), data)


def _read_words(data, chip, led_count):
    assert data[:4] == bytes(4), "no start frame"
    end = data[4 + 4 * led_count :]
    assert len(data) >= frame_size(led_count), "a short end frame"
    assert not any(end.lstrip(b"\xff")), "ones after zeros would be the first LED's"
    if chip == "sk9822":
        assert end.endswith(bytes(4 + math.ceil(led_count / 16))), "nothing latches"
    words = np.array(list(data[4 : 4 + 4 * led_count])).reshape(led_count, 4)
    asleep = (words == [0xA0, 0, 0, 0]).all(axis=1)
    assert chip in SLEEPING_CHIPS or not asleep.any(), "this chip cannot sleep"
    assert (words[~asleep, 0] >> 5 == 0b111).all(), "a word without its flag"
    return words[:, 1:] * (words[:, :1] % 32) / 7905, asleep


def _read_pulses(data, chip, clock_hz):
    windows, reset = PULSES[chip]
    tick = 1e9 / clock_hz
    assert len(data) >= 96, "a Raspberry Pi would stretch these bytes"
    line = f"{int.from_bytes(data):0{8 * len(data)}b}"
    assert line.index("1") * tick >= reset, "no reset before the data"
    assert (len(line) - line.rindex("1") - 1) * tick >= reset, "nothing latches"
    bits = []
    pulses = re.findall("(1+)(0+)", line)
    for number, (high, low) in enumerate(pulses, 1):
        bit = len(high) * tick > windows[0][1]
        (least_high, most_high), (least_low, most_low) = windows[2 * bit : 2 * bit + 2]
        assert least_high <= len(high) * tick <= most_high
        assert least_low <= len(low) * tick <= most_low or number == len(pulses)
        bits.append(bit)
    return np.packbits(bits)
