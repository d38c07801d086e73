"""Which kinds of indicator can show an entity, and which suits it."""

from typing import Any, override

from homeassistant.components.sensor import (
    NON_NUMERIC_DEVICE_CLASSES,
    SensorDeviceClass,
)
from homeassistant.const import ATTR_DEVICE_CLASS
from homeassistant.core import State
from homeassistant.helpers.selector import SelectSelectorMode

from ...const import CONF_SHOWS
from ...indicators.countdown import TIMER_DOMAIN
from ...indicators.settings import Shows
from ...indicators.values import (
    NO_VALUE,
    NUMBER_DOMAINS,
    duration_in,
    number_in,
    time_in,
    time_unit_of,
    unit_of,
)
from ...settings.user_input import find_name
from ..fields import ChoiceField

_TIME_DOMAINS = "datetime", "input_datetime"
# Their states may be anything, so only a value or a device class tells.
_OPEN_DOMAINS = "input_select", "input_text", "select", "sensor", "text"


class KindField(ChoiceField):
    """The kinds. Text is taken where it is not listed too, to be refused in words."""

    def __init__(self, *, with_text: bool) -> None:
        listed = [x for x in Shows if with_text or x is not Shows.TEXT]
        super().__init__(CONF_SHOWS, listed, SelectSelectorMode.LIST)

    @override
    def __call__(self, data: Any) -> Any:
        return find_name(data, map(str, Shows)) or super().__call__(data)


def can_show(shows: Shows, state: State) -> bool:
    """Return whether a kind can ever show an entity, which may have no value now."""
    match shows:
        case Shows.BAR:
            if state.domain == "sensor" and _device_class(state):
                return _device_class(state) not in NON_NUMERIC_DEVICE_CLASSES
            return _is_number(state) or _may_be_anything(state)
        case Shows.COUNTDOWN:
            return _counts_down(state) or _may_be_anything(state)
    return True


def suggested_kind(state: State, *, fills_panel: bool) -> Shows:
    """Return how to show an entity, given whether its LEDs are a panel for text."""
    if fills_panel and state.domain != TIMER_DOMAIN:
        return Shows.TEXT
    if _counts_down(state):
        return Shows.COUNTDOWN
    is_bar = _is_number(state) and can_show(Shows.BAR, state)
    return Shows.BAR if is_bar else Shows.STATE


def _device_class(state: State) -> str:
    return str(state.attributes.get(ATTR_DEVICE_CLASS) or "")


def _is_number(state: State) -> bool:
    has_number = number_in(state) is not None
    return has_number or bool(unit_of(state)) or state.domain in NUMBER_DOMAINS


def _counts_down(state: State) -> bool:
    if state.domain in _TIME_DOMAINS:  # A time with no date never passes.
        return bool(state.attributes.get("has_date", True))
    if state.domain not in (*_OPEN_DOMAINS, *NUMBER_DOMAINS):
        return state.domain == TIMER_DOMAIN
    return bool(
        _device_class(state) == SensorDeviceClass.TIMESTAMP
        or time_unit_of(state)
        or duration_in(state) is not None
        or (not _is_number(state) and time_in(state.state))
    )


def _may_be_anything(state: State) -> bool:
    is_described = _device_class(state) or unit_of(state)
    is_blank = state.state in (*NO_VALUE, "")
    return state.domain in _OPEN_DOMAINS and is_blank and not is_described
