"""The most frames a second that a wire carries."""

from custom_components.spi_led_strip.strip.device.fault import BusError
from custom_components.spi_led_strip.strip.device.spi.bus import check_fit

from . import frames


def print_frame_rates() -> None:
    """Print them for each kind of chip and each length."""
    lengths = (60, 144, 300, 1000, 3000, 10_000)
    print("\n| Frames a second on the wire |", *(f"{n:,} LEDs |" for n in lengths))
    print("|---|" + "--:|" * len(lengths))
    for name, chip, clock_hz in (
        ("Clocked, 4 MHz", "apa102", 4_000_000),
        ("Clocked, 15 MHz", "apa102", 15_000_000),
        ("SK6812 RGB", "sk6812", 3_125_000),
        ("SK6812 RGBW", "sk6812_rgbw", 3_125_000),
        ("WS2812B", "ws2812b", 3_125_000),
    ):
        cells = []
        for led_count in lengths:
            wire = frames.output_for(chip, led_count, clock_hz=clock_hz).wire
            try:
                check_fit(wire, 65_536)
                cells.append(f"{int(1 / wire.frame_seconds):,} |")
            except BusError:
                cells.append("too long |")
        print(f"| {name} |", *cells)
