"""The last page of the indicator form, with the fields of one kind."""

from collections.abc import Mapping
from typing import Any, override

from homeassistant.const import ATTR_UNIT_OF_MEASUREMENT, CONF_BRIGHTNESS
from homeassistant.core import State
from homeassistant.helpers.selector import (
    BooleanSelector,
    ColorRGBSelector,
    SelectSelectorMode,
    StateSelector,
    StateSelectorConfig,
)

from ...const import (
    CONF_COLOR,
    CONF_EMPTY,
    CONF_FULL,
    CONF_FULL_COLOR,
    CONF_MOTION,
    CONF_STATES,
    CONF_WHILE_OFF,
)
from ...indicators.gauge import NO_VALUE
from ...indicators.settings import Shows
from ...settings.user_input import as_color
from ...strip.waveform import MOTIONS
from ..fields import ChoiceField, FormError, NumberField, Slider, Suggested, shortened
from ..form import Fields, read_form
from .suggestions import LARGEST_END

_MOST_STATES = 50
_LONGEST_STATE = 255  # as in Home Assistant


class _ColorField(ColorRGBSelector):
    """A colour from the picker, or as the actions take it."""

    @override
    def __call__(self, data: Any) -> Any:
        return data  # Read later, as the selector's refusal is in English.


class _StatesField(StateSelector):
    """Some states, or one alone."""

    @override
    def __call__(self, data: Any) -> Any:
        return super().__call__([data] if isinstance(data, str) else data)


def look_fields(state: State, shows: Shows) -> Fields:
    """Return the fields of a kind, for an entity."""
    unit = state.attributes.get(ATTR_UNIT_OF_MEASUREMENT)
    end = NumberField(-LARGEST_END, LARGEST_END, unit and str(unit), whole=False)
    states = StateSelectorConfig(
        entity_id=state.entity_id, multiple=True, hide_states=[*NO_VALUE]
    )
    own: dict[Shows, Fields] = {
        Shows.STATE: {
            CONF_STATES: _StatesField(states),
            CONF_COLOR: _ColorField(),
            CONF_MOTION: ChoiceField(CONF_MOTION, MOTIONS, SelectSelectorMode.LIST),
        },
        Shows.BAR: {
            CONF_EMPTY: end,
            CONF_FULL: end,
            CONF_COLOR: _ColorField(),
            CONF_FULL_COLOR: Suggested(_ColorField()),
        },
        Shows.COUNTDOWN: {CONF_COLOR: _ColorField()},
    }
    return {
        **own[shows],
        CONF_BRIGHTNESS: Slider(1, 255),
        CONF_WHILE_OFF: BooleanSelector(),
    }


def read_look(
    fields: Fields, values: Mapping[str, Any], user_input: Mapping[str, Any]
) -> dict[str, Any]:
    """Return the checked value of each field, or raise FormError."""
    look: dict[str, Any] = {name: values.get(name) for name in fields}
    look |= read_form(fields, user_input)
    look[CONF_COLOR] = _read_color(CONF_COLOR, look[CONF_COLOR])
    if not look[CONF_COLOR]:
        raise FormError(CONF_COLOR, "black")
    if CONF_STATES in look:
        look[CONF_STATES] = _read_states(look[CONF_STATES])
    if CONF_FULL in look:
        look[CONF_FULL_COLOR] = _read_color(CONF_FULL_COLOR, look[CONF_FULL_COLOR])
        if look[CONF_EMPTY] == look[CONF_FULL]:
            raise FormError(CONF_FULL, "equal_ends", value=f"{look[CONF_FULL]:.15g}")
    return look


def _read_color(field: str, typed: Any) -> list[int] | None:
    """Take black for none, since a colour picker cannot be emptied."""
    if (color := as_color(typed or "black")) is None:
        raise FormError(field, "bad_color", value=shortened(str(typed)))
    return list(color) if any(color) else None


def _read_states(typed: list[str]) -> list[str]:
    states = [*dict.fromkeys(filter(None, map(str.strip, typed)))]
    if not 0 < len(states) <= _MOST_STATES or max(map(len, states)) > _LONGEST_STATE:
        raise FormError(
            CONF_STATES, "bad_states", most=_MOST_STATES, longest=_LONGEST_STATE
        )
    for state in states:
        if state.lower() in NO_VALUE:
            raise FormError(CONF_STATES, "state_never_shows", value=state)
    return states
