"""A strip's settings, with their defaults."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any, Self

from homeassistant.config_entries import ConfigEntry
from homeassistant.const import CONF_DEVICE
from homeassistant.util.color import color_temperature_to_rgb

from ..const import (
    CONF_CHANNEL_MA,
    CONF_CHIP,
    CONF_CLOCK_HZ,
    CONF_COLOR_ORDER,
    CONF_COOL_DIE_KELVIN,
    CONF_DEFAULT_TRANSITION,
    CONF_DIMMING,
    CONF_DITHERING,
    CONF_END_FRAME,
    CONF_FIRST_LED,
    CONF_FRAME_RATE,
    CONF_GAPS,
    CONF_LAST_LED,
    CONF_LED_COUNT,
    CONF_LIVE_CHANNELS,
    CONF_LIVE_CURVE,
    CONF_LIVE_INPUT,
    CONF_LIVE_PORT,
    CONF_LIVE_SENDERS,
    CONF_LIVE_START,
    CONF_LIVE_TAKEOVER,
    CONF_LIVE_TIMEOUT,
    CONF_LIVE_UNIVERSE_SIZE,
    CONF_MAX_CURRENT_MA,
    CONF_MIRROR,
    CONF_MORE_LEDS,
    CONF_ON_START,
    CONF_ONE_PULSE,
    CONF_REFRESH_INTERVAL,
    CONF_REVERSE,
    CONF_STRIP_LIGHT,
    CONF_SUPPLY_DELAY,
    CONF_SUPPLY_LINGER,
    CONF_SUPPLY_SWITCH,
    CONF_SUPPLY_VOLTS,
    CONF_TRANSITION_STYLE,
    CONF_WARM_DIE_KELVIN,
    CONF_WHITE_BALANCE,
    CONF_WHITE_DIE_KELVIN,
    Dimming,
    EndFrame,
    Gaps,
    LiveChannels,
    LiveCurve,
    LiveInput,
    OnePulse,
    OnStart,
    StripRole,
)
from ..strip.color import Color
from ..strip.layout import Segment
from ..strip.runs import Run, read_runs
from ..strip.state.commands import Sweep
from ..strip.wire.chips import CHIPS, Chip


def default_options(chip: Chip) -> dict[str, Any]:
    """Return each option that applies to a chip, with its default."""
    clocked = {CONF_DIMMING: Dimming.AUTO.value, CONF_END_FRAME: EndFrame.ZEROS.value}
    dies: dict[int, dict[str, Any]] = {
        4: {CONF_WHITE_DIE_KELVIN: None},
        5: {CONF_WARM_DIE_KELVIN: 3000, CONF_COOL_DIE_KELVIN: 6500},
    }
    return {
        CONF_COLOR_ORDER: chip.color_order,
        CONF_MAX_CURRENT_MA: 0,
        CONF_DEFAULT_TRANSITION: 0.4,
        CONF_ON_START: OnStart.RESTORE.value,
        CONF_STRIP_LIGHT: StripRole.GROUP.value,
        CONF_GAPS: Gaps.LIT.value,
        CONF_TRANSITION_STYLE: Sweep.FADE.value,
        **dict(zip(CONF_WHITE_BALANCE, chip.balance, strict=True)),
        CONF_CLOCK_HZ: chip.default_clock_hz,
        **(clocked if chip.has_dimming else {}),
        **({CONF_ONE_PULSE: OnePulse.SHORT.value} if chip.pulses else {}),
        CONF_DITHERING: True,
        **dies.get(chip.channels, {}),
        CONF_SUPPLY_VOLTS: chip.volts,
        CONF_CHANNEL_MA: chip.channel_ma,
        CONF_SUPPLY_SWITCH: None,
        CONF_SUPPLY_DELAY: 0.5,
        CONF_SUPPLY_LINGER: 10,
        CONF_LIVE_INPUT: LiveInput.OFF.value,
        CONF_LIVE_SENDERS: "127.0.0.1",
        CONF_LIVE_PORT: 0,
        CONF_LIVE_START: 1,
        CONF_LIVE_UNIVERSE_SIZE: 510,
        CONF_LIVE_CHANNELS: LiveChannels.AUTO.value,
        CONF_LIVE_CURVE: LiveCurve.SRGB.value,
        CONF_LIVE_TIMEOUT: 2.5,
        CONF_LIVE_TAKEOVER: True,
        CONF_FRAME_RATE: 60,
        CONF_REFRESH_INTERVAL: 10,
    }


def color_of_temperature(kelvin: int) -> Color:
    """Return the colour of a temperature, be it a light's or a die's."""
    return tuple(map(round, color_temperature_to_rgb(kelvin)))


def segments_of(entry: ConfigEntry) -> list[Segment]:
    """Return a strip's segments, in the order in which they were added."""
    return [
        Segment(
            id_,
            subentry.title,
            runs_of(subentry.data),
            subentry.data[CONF_REVERSE],
            subentry.data.get(CONF_MIRROR, False),
        )
        for id_, subentry in entry.subentries.items()
    ]


def runs_of(segment: Mapping[str, Any]) -> tuple[Run, ...]:
    """Return the runs that a segment's settings name."""
    first = Run(segment[CONF_FIRST_LED], segment[CONF_LAST_LED])
    return first, *read_runs(segment.get(CONF_MORE_LEDS) or "")


class Settings:
    """The hardware and options of one strip, with the defaults filled in."""

    def __init__(self, data: Mapping[str, Any], options: Mapping[str, Any]) -> None:
        self.device: str = data[CONF_DEVICE]
        chip = CHIPS[data[CONF_CHIP]]
        self.led_count: int = data[CONF_LED_COUNT]
        self._defaults = default_options(chip)
        self.options = self._defaults | dict(options)
        self.chip = replace(
            chip,
            volts=self.options[CONF_SUPPLY_VOLTS],
            channel_ma=self.options[CONF_CHANNEL_MA],
        )

    @classmethod
    def of(cls, entry: ConfigEntry) -> Self:
        """Return an entry's settings as they stand now."""
        return cls(entry.data, entry.options)

    @property
    def die_kelvins(self) -> list[int]:
        """Return the temperature of each white die that has one, warm first."""
        keys = CONF_WHITE_DIE_KELVIN, CONF_WARM_DIE_KELVIN, CONF_COOL_DIE_KELVIN
        return [self.options[key] for key in keys if self.options.get(key)]

    def options_for(self, chip: Chip) -> dict[str, Any]:
        """Return the options that the user changed and that suit another chip too."""
        applicable = default_options(chip)
        kept = {
            key: value
            for key, value in self.options.items()
            if key in applicable and value != self._defaults[key]
        }
        if chip.channels != self.chip.channels:
            kept.pop(CONF_COLOR_ORDER, None)
        slowest, fastest = chip.clock_range
        if not slowest <= self.options[CONF_CLOCK_HZ] <= fastest:
            kept.pop(CONF_CLOCK_HZ, None)
        return kept
