"""Form fields whose refusals are translated."""

from collections.abc import Iterable, Mapping
import math
from typing import Any, override

import voluptuous as vol

from homeassistant.data_entry_flow import section
from homeassistant.helpers.selector import (
    NumberSelector,
    NumberSelectorConfig,
    NumberSelectorMode,
    SelectSelector,
    SelectSelectorConfig,
    SelectSelectorMode,
    TextSelector,
)

from ..actions.input import as_number, find_name

_LONGEST_NAME = 100


class FormError(Exception):
    """A refusal, with the field to show it at and the facts for its text."""

    def __init__(self, field: str, key: str, **facts: object) -> None:
        super().__init__(key)
        self.field = field
        self.key = key
        self.facts = facts


def shown_with(error: FormError | None, **facts: object) -> dict[str, Any]:
    """Return the arguments that make async_show_form show facts and a refusal."""
    facts |= error.facts if error else {}
    return {
        "errors": {error.field: error.key} if error else {},
        "description_placeholders": {name: str(fact) for name, fact in facts.items()},
    }


class NumberField(NumberSelector):
    """A number whose range is checked by read_form, as the selector's is in English."""

    def __init__(
        self, low: int, high: int, unit: str | None = None, *, whole: bool = True
    ) -> None:
        config = NumberSelectorConfig(
            min=low, max=high, step=1 if whole else "any", mode=NumberSelectorMode.BOX
        )
        if unit:
            config["unit_of_measurement"] = unit
        super().__init__(config)
        self._low, self._high, self._whole = low, high, whole

    @override
    def __call__(self, data: Any) -> Any:
        number = as_number(data, self.config.get("unit_of_measurement", ""))
        return str(data)[:_LONGEST_NAME] if math.isnan(number) else number

    def read(self, field: str, value: float | str) -> float:
        """Return the number, as an int if it must be whole."""
        if not isinstance(value, str):
            fits = self._low <= value <= self._high
            if fits and (value.is_integer() or not self._whole):
                return int(value) if self._whole else value
            value = f"{value:.15g}"
        key = "bad_whole_number" if self._whole else "bad_number"
        raise FormError(field, key, value=value, low=self._low, high=self._high)


class NameField(TextSelector):
    """The name of a strip or a segment."""

    def read(self, field: str, value: str) -> str:
        """Return the name without the space around it."""
        if not 0 < len(name := value.strip()) <= _LONGEST_NAME:
            raise FormError(field, "bad_name", longest=_LONGEST_NAME)
        return name


class ChoiceField(SelectSelector):
    """A drop-down list with translated labels."""

    def __init__(self, translation_key: str, options: Iterable[str]) -> None:
        self._options = [str(option) for option in options]
        super().__init__(
            SelectSelectorConfig(
                options=self._options,
                mode=SelectSelectorMode.DROPDOWN,
                translation_key=translation_key,
            )
        )

    @override
    def __call__(self, data: Any) -> Any:
        return super().__call__(find_name(data, self._options) or data)


def schema_of(
    fields: Mapping[str, Any], values: Mapping[str, Any], error: FormError | None = None
) -> vol.Schema:
    """Return a form that shows values.

    A mapping of fields is a section, which is collapsed unless it holds the error.
    """
    schema: dict[Any, Any] = {}
    for name, field in fields.items():
        if isinstance(field, Mapping):
            inner = schema_of(field, values)
            collapsed = error is None or error.field != name
            schema[vol.Required(name)] = section(inner, {"collapsed": collapsed})
        elif name in values:
            schema[vol.Required(name, default=values[name])] = field
        else:
            schema[vol.Required(name)] = field
    return vol.Schema(schema)


def flatten(user_input: Mapping[str, Any] | None) -> dict[str, Any]:
    """Return a form's answers without their sections."""
    flat: dict[str, Any] = {}
    for name, value in (user_input or {}).items():
        flat |= value if isinstance(value, dict) else {name: value}
    return flat


def read_form(
    fields: Mapping[str, Any],
    user_input: Mapping[str, Any],
    shown_at: str | None = None,
) -> dict[str, Any]:
    """Return a form's checked answers without their sections, or raise FormError."""
    answers: dict[str, Any] = {}
    for name, field in fields.items():
        if isinstance(field, Mapping):  # The frontend shows no error inside a section.
            answers |= read_form(field, user_input[name], name)
        elif isinstance(field, NumberField | NameField):
            answers[name] = field.read(shown_at or name, user_input[name])
        else:
            answers[name] = user_input[name]
    return answers
