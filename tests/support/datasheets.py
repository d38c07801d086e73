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
CLOCKED_CHIPS = (*SLEEPING_CHIPS, "apa102", "sk9822", "hd107s")
# The windows of T0H, T0L, T1H and T1L, the shortest reset and the shortest bit, in ns.
_SK6812 = ((150, 450), (750, 1050), (450, 750), (450, 750)), 80_000, 0
_V5 = (220, 380), (580, 1000), (580, 1000), (580, 1000)
PULSES = {
    "sk6812": _SK6812,
    "sk6812_rgbw": _SK6812,
    "ws2812b": (_V5, 280_000, 0),
    **dict.fromkeys(("ws2811", "ws2813", "ws2814", "ws2805"), (_V5, 280_000, 1250)),
    "ws2815": (((220, 380), (900, 5000), (580, 840), (600, 5000)), 280_000, 1250),
}
# The same, of earlier revisions that were sold under these names.
_EARLIER = ((220, 380), (580, 1600), (580, 1600), (220, 420)), 280_000, 0
OLDER_PULSES = {
    "ws2811": _EARLIER,
    "ws2815": _EARLIER,
    "ws2813": (((300, 450), (300, math.inf), (750, 1000), (300, math.inf)), 300_000, 0),
    "ws2812b": (((220, 380), (750, 1600), (750, 1600), (220, 420)), 300_000, 0),
}
ALL_CHIPS = (*CLOCKED_CHIPS, *PULSES, "ws2801")
_ORDERS = {
    "sk6812_rgbw": "grbw",
    "ws2811": "rgb",
    "ws2814": "wrgb",
    "ws2805": "grbwc",
    "ws2801": "rgb",
}
# Volts, and the milliamps of a channel and of a dark LED.
_SUPPLY = {
    "ab_pl1515": (5, 20, 1.5),
    "ws2811": (12, 16.5, 2),
    "ws2813": (5, 18, 0.6),
    "ws2814": (24, 16.5, 2),
    "ws2815": (12, 15, 2.1),
    "ws2805": (24, 12, 0.6),
    "hd107s": (5, 14, 1),
}


def own_order(chip):
    return _ORDERS.get(chip, "grb" if chip in PULSES else "bgr")


def supply_of(chip):
    return _SUPPLY.get(chip, (5, 20, 2 if chip in SLEEPING_CHIPS else 1))


def awake_ma(chip):
    return supply_of(chip)[2]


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


def read_frame(data, chip, led_count, clock_hz, order=None, *, older=False):
    """Return what a whole frame shows; fail on anything that a datasheet forbids."""
    order, asleep = order or own_order(chip), np.zeros(led_count, bool)
    if chip in PULSES:
        values = _read_pulses(data, (OLDER_PULSES if older else PULSES)[chip], clock_hz)
        light = values.reshape(led_count, len(order)) / 255
    elif chip == "ws2801":
        assert clock_hz <= 25_000_000
        light = np.array(list(data)).reshape(led_count, 3) / 255
    else:
        assert clock_hz <= 15_000_000
        light, asleep = _read_words(data, chip, led_count)
    light = light[:, [order.index(name) for name in "rgbwc"[: len(order)]]]
    idle = np.where(asleep, 0.001 if chip == "ab_pl1515" else 0.005, awake_ma(chip))
    # WS2815's dies are in series.
    drawing = light.max(axis=1) if chip == "ws2815" else light
    milliamps = round(supply_of(chip)[1] * drawing.sum() + idle.sum(), 9)
    return Shown(light, asleep, milliamps, data)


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


def _read_pulses(data, timing, clock_hz):
    windows, reset, shortest_bit = timing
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
        assert (len(high) + len(low)) * tick >= shortest_bit
        bits.append(bit)
    return np.packbits(bits)
