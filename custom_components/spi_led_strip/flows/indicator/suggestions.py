"""What suits an entity, for the indicator form to start from."""

import math
from typing import Any

from homeassistant.const import (
    ATTR_DEVICE_CLASS,
    ATTR_UNIT_OF_MEASUREMENT,
    PERCENTAGE,
    STATE_OFF,
    STATE_ON,
)
from homeassistant.core import State

from ...const import (
    CONF_COLOR,
    CONF_EMPTY,
    CONF_FULL,
    CONF_FULL_COLOR,
    CONF_MOTION,
    CONF_STATES,
)
from ...indicators.gauge import NO_VALUE, TIMER_DOMAIN, number_in, time_in
from ...indicators.settings import Shows
from ...strip.waveform import Waveform

LARGEST_END = 10**12  # of a bar's range

_RED, _GREEN, _ORANGE, _BLUE = [255, 0, 0], [0, 255, 0], [255, 128, 0], [0, 128, 255]
_NUMBER_DOMAINS = "counter", "input_number", "number"
_RANGE_ATTRIBUTES = ("min", "max"), ("minimum", "maximum")
# The states that someone would want to be told of.
_NOTABLE_STATES = {
    "alarm_control_panel": ["pending", "triggered"],
    "cover": ["open", "opening", "closing"],
    "device_tracker": ["home"],
    "lawn_mower": ["mowing"],
    "lock": ["unlocked", "open", "jammed"],
    "media_player": ["playing"],
    "person": ["home"],
    TIMER_DOMAIN: ["active"],
    "vacuum": ["cleaning"],
    "valve": ["open", "opening", "closing"],
}


def suggested_kind(state: State) -> Shows:
    """Return how to show an entity, which may have no value at present."""
    if (
        state.domain == TIMER_DOMAIN
        or state.attributes.get(ATTR_DEVICE_CLASS) == "timestamp"
        or (":" in state.state and time_in(state.state))
    ):
        return Shows.COUNTDOWN
    has_unit = ATTR_UNIT_OF_MEASUREMENT in state.attributes
    if has_unit or state.domain in _NUMBER_DOMAINS or number_in(state) is not None:
        return Shows.BAR
    return Shows.STATE


def suggested_look(state: State, shows: Shows) -> dict[str, Any]:
    """Return values for the fields of a kind."""
    match shows:
        case Shows.STATE:
            states = _states(state)
            return {CONF_COLOR: _RED, CONF_STATES: states, CONF_MOTION: Waveform.STEADY}
        case Shows.BAR:
            ends = dict(zip((CONF_EMPTY, CONF_FULL), _range(state), strict=True))
            if state.attributes.get(ATTR_DEVICE_CLASS) == "battery":
                return {CONF_COLOR: _RED, CONF_FULL_COLOR: _GREEN, **ends}
            return {CONF_COLOR: _BLUE, **ends}
    return {CONF_COLOR: _ORANGE}


def _states(state: State) -> list[str]:
    if state.domain in _NOTABLE_STATES:
        return _NOTABLE_STATES[state.domain]
    return [STATE_ON if state.state in (STATE_OFF, *NO_VALUE) else state.state]


def _range(state: State) -> tuple[float, float]:
    for names in _RANGE_ATTRIBUTES:
        match [state.attributes.get(name) for name in names]:
            case [int() | float() as low, int() | float() as high] if (
                -LARGEST_END <= low < high <= LARGEST_END
            ):
                return low, high
    value = number_in(state)
    if not value or state.attributes.get(ATTR_UNIT_OF_MEASUREMENT) == PERCENTAGE:
        return 0, 100
    # The next power of ten, so that the present value lights some of the bar.
    size = min(10 ** (math.floor(math.log10(abs(value))) + 1), LARGEST_END)
    return (0, size) if value > 0 else (-size, 0)
