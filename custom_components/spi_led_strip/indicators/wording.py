"""An entity's value in the words and digits that Home Assistant shows for it."""

from contextlib import suppress
from datetime import datetime
import math
import re

from homeassistant.components.sensor import (
    ATTR_STATE_CLASS,
    NON_NUMERIC_DEVICE_CLASSES,
    async_rounded_state,
)
from homeassistant.const import ATTR_DEVICE_CLASS, PERCENTAGE
from homeassistant.core import HomeAssistant, State, callback
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers.translation import (
    async_translate_state,
    async_translate_state_attr,
)
from homeassistant.util import dt as dt_util

from ..strip.text.lettering import LONGEST_TEXT
from .values import NO_VALUE, NUMBER_DOMAINS, number_in, unit_of

_ATTRIBUTE_DECIMALS = 2
# Home Assistant's other languages have a decimal comma.
_POINT_LANGUAGES = re.compile(
    r"(ar|bn|cy|en|es-419|fa|ga|gsw|he|hi|ja|ko|ml|ta|te|th|ur|zh)(-.*)?"
)


@callback
def async_wording(hass: HomeAssistant, state: State, attribute: str | None) -> str:
    """Return a state or one of its attributes with its unit; with no value, nothing."""
    entry = er.async_get(hass).async_get(state.entity_id)
    device_class = state.attributes.get(ATTR_DEVICE_CLASS)
    platform, key = (entry.platform, entry.translation_key) if entry else (None, None)
    names = platform, key, device_class
    if attribute:
        value = _plain(state.attributes.get(attribute))
        words = async_translate_state_attr(hass, value, state.domain, *names, attribute)
        unit = _attribute_unit(hass, state, attribute)
        is_quantity = isinstance(state.attributes.get(attribute), float)
    else:
        value = "" if state.state in NO_VALUE else _rounded(hass, state)
        words = async_translate_state(hass, value, state.domain, *names)
        unit, is_quantity = unit_of(state), _is_quantity(state)
    if is_quantity and not _POINT_LANGUAGES.fullmatch(hass.config.language):
        words = words.replace(".", ",")
    words = _local_time(value) or words
    return f"{words} {unit or ''}".strip()[:LONGEST_TEXT] if value.strip() else ""


def _is_quantity(state: State) -> bool:
    """Tell an amount from a number that only names something, such as a version."""
    return number_in(state) is not None and bool(
        unit_of(state)
        or state.domain in NUMBER_DOMAINS
        or state.attributes.get(ATTR_STATE_CLASS)
        or state.attributes.get(ATTR_DEVICE_CLASS)
        not in (None, *NON_NUMERIC_DEVICE_CLASSES)
    )


def _rounded(hass: HomeAssistant, state: State) -> str:
    # A number helper keeps 21 as 21.0, and is shown by its step.
    step, number = state.attributes.get("step"), number_in(state)
    has_whole_steps = isinstance(step, int | float) and step % 1 == 0
    if has_whole_steps and number is not None and number.is_integer():
        return f"{number:z.0f}"
    return async_rounded_state(hass, state.entity_id, state)


def _plain(value: object) -> str:
    match value:
        case float() if math.isfinite(value):
            return f"{value:z.{_ATTRIBUTE_DECIMALS}f}".rstrip("0").rstrip(".")
        case str() | int() | datetime():
            return str(value)[:LONGEST_TEXT]
        case list() | tuple():
            return ", ".join(map(_plain, value[:LONGEST_TEXT]))
    return ""


def _attribute_unit(hass: HomeAssistant, state: State, attribute: str) -> object:
    """Return the unit, which a weather entity tells and a thermostat leaves unsaid."""
    if attribute.endswith(("temperature", "dew_point")):
        usual = hass.config.units.temperature_unit
        return state.attributes.get("temperature_unit", usual)
    if attribute.endswith("humidity"):
        return PERCENTAGE
    return state.attributes.get(f"{attribute}_unit")


def _local_time(value: str) -> str | None:
    """Return a timestamp by the home's clock, with its date unless that is today."""
    with suppress(ValueError, OverflowError):
        if (time := dt_util.parse_datetime(value)) and time.tzinfo:
            time = dt_util.as_local(time)
            is_today = time.date() == dt_util.now().date()
            return time.strftime("%H:%M" if is_today else "%Y-%m-%d %H:%M")
    return None
