"""A strip's settings, with their defaults."""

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
    CONF_FIRST_LED,
    CONF_FRAME_RATE,
    CONF_GAPS,
    CONF_LAST_LED,
    CONF_LED_COUNT,
    CONF_MAX_CURRENT_MA,
    CONF_MIRROR,
    CONF_MORE_LEDS,
    CONF_ON_START,
    CONF_REFRESH_INTERVAL,
    CONF_REVERSE,
    CONF_STRIP_LIGHT,
    CONF_TRANSITION_STYLE,
    CONF_WHITE_BALANCE,
    Dimming,
    EndFrame,
    Gaps,
    OnStart,
    StripRole,
)
from .strip.layout import Segment
from .strip.runs import Run, read_runs
from .strip.state.commands import Sweep
from .strip.wire.chips import CHIPS, Chip


def default_options(chip: Chip) -> dict[str, Any]:
    """Return each option that applies to a chip, with its default."""
    clocked = {CONF_DIMMING: Dimming.AUTO.value, CONF_END_FRAME: EndFrame.ZEROS.value}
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
        **({} if chip.pulses else clocked),
        CONF_FRAME_RATE: 60,
        CONF_REFRESH_INTERVAL: 10,
    }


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
