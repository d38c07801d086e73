"""A strip's settings, and the parts that are built from them."""

from collections.abc import Mapping
from typing import Any, Self

from homeassistant.config_entries import ConfigEntry
from homeassistant.const import CONF_DEVICE

from .const import (
    CONF_CHIP,
    CONF_CLOCK_HZ,
    CONF_COLOR_ORDER,
    CONF_DEFAULT_TRANSITION,
    CONF_DIMMING,
    CONF_END_FRAME,
    CONF_FRAME_RATE,
    CONF_LED_COUNT,
    CONF_MAX_CURRENT_MA,
    CONF_ON_START,
    CONF_REFRESH_INTERVAL,
    CONF_WHITE_BALANCE,
    Dimming,
    EndFrame,
    OnStart,
)
from .strip.device.bus import VIRTUAL, SpiBus, VirtualBus
from .strip.device.clock import Clock
from .strip.device.driver import Driver, Report
from .strip.device.transmitter import Transmitter
from .strip.layout import Segment
from .strip.wire.chips import CHIPS, Chip
from .strip.wire.clocked import ClockedFormat
from .strip.wire.format import WireFormat
from .strip.wire.one_wire import OneWireFormat
from .strip.wire.output import Output


def default_options(chip: Chip) -> dict[str, Any]:
    """Return each option that applies to a chip, with its default."""
    clocked = {CONF_DIMMING: Dimming.AUTO.value, CONF_END_FRAME: EndFrame.ZEROS.value}
    return {
        CONF_COLOR_ORDER: chip.color_order,
        CONF_MAX_CURRENT_MA: 0,
        CONF_DEFAULT_TRANSITION: 0.4,
        CONF_ON_START: OnStart.RESTORE.value,
        **dict(zip(CONF_WHITE_BALANCE, chip.balance, strict=True)),
        CONF_CLOCK_HZ: chip.default_clock_hz,
        **({} if chip.pulses else clocked),
        CONF_FRAME_RATE: 60,
        CONF_REFRESH_INTERVAL: 10,
    }


def segments_of(entry: ConfigEntry) -> list[Segment]:
    """Return a strip's segments, in the order in which they were added."""
    return [
        Segment(subentry.subentry_id, subentry.title, **subentry.data)
        for subentry in entry.subentries.values()
    ]


class Settings:
    """The hardware and options of one strip, with the defaults filled in."""

    def __init__(self, data: Mapping[str, Any], options: Mapping[str, Any]) -> None:
        self.device: str = data[CONF_DEVICE]
        self.chip = CHIPS[data[CONF_CHIP]]
        self.led_count: int = data[CONF_LED_COUNT]
        self.options = default_options(self.chip) | dict(options)

    @classmethod
    def of(cls, entry: ConfigEntry) -> Self:
        """Return an entry's settings as they stand now."""
        return cls(entry.data, entry.options)

    def options_for(self, chip: Chip) -> dict[str, Any]:
        """Return the options that the user changed and that suit another chip too."""
        old_defaults, applicable = default_options(self.chip), default_options(chip)
        kept = {
            key: value
            for key, value in self.options.items()
            if key in applicable and value != old_defaults[key]
        }
        if chip.channels != self.chip.channels:
            kept.pop(CONF_COLOR_ORDER, None)
        slowest, fastest = chip.clock_range
        if not slowest <= self.options[CONF_CLOCK_HZ] <= fastest:
            kept.pop(CONF_CLOCK_HZ, None)
        return kept

    def build_wire(self) -> WireFormat:
        """Return the strip's wire format."""
        options = self.options
        strip = self.chip, self.led_count, options[CONF_COLOR_ORDER]
        if self.chip.pulses:
            return OneWireFormat(*strip, options[CONF_CLOCK_HZ])
        return ClockedFormat(
            *strip,
            options[CONF_CLOCK_HZ],
            pwm_only=options[CONF_DIMMING] == Dimming.PWM_ONLY,
            end_with_ones=options[CONF_END_FRAME] == EndFrame.ONES,
        )

    def build_output(self) -> Output:
        """Return what makes the strip's frames."""
        red, green, blue = (self.options[key] for key in CONF_WHITE_BALANCE)
        limit_ma = self.options[CONF_MAX_CURRENT_MA]
        return Output(self.build_wire(), (red, green, blue), limit_ma)

    def build_driver(self, report: Report) -> Driver:
        """Return a driver that opens the bus with its first picture."""
        options, output, clock = self.options, self.build_output(), Clock()
        wire = output.wire
        bus = VirtualBus() if self.device == VIRTUAL else SpiBus(self.device, wire)
        return Driver(
            output,
            Transmitter(bus, clock, options[CONF_REFRESH_INTERVAL]),
            clock,
            options[CONF_FRAME_RATE],
            report,
        )
