"""Form fields whose refusals are translated."""

from collections.abc import Iterable
import math
from typing import Any, NamedTuple, override

from homeassistant.helpers.selector import (
    BooleanSelector,
    EntitySelector,
    EntitySelectorConfig,
    NumberSelector,
    NumberSelectorConfig,
    NumberSelectorMode,
    Selector,
    SelectSelector,
    SelectSelectorConfig,
    SelectSelectorMode,
    TextSelector,
)

from ..settings.option import Choice, Flag, Hardware, Number, Option, SwitchEntity
from ..settings.user_input import as_number, find_name

_LONGEST_NAME = 100
_LONGEST_QUOTE = 40


class FormError(Exception):
    """A refusal, with the field to show it at and the facts for its text."""

    def __init__(self, field: str, key: str, **facts: object) -> None:
        super().__init__(key)
        self.field = field
        self.key = key
        self.facts = facts


def shortened(text: str) -> str:
    """Return no more of a text than an error should repeat."""
    return text if len(text) <= _LONGEST_QUOTE else f"{text[:_LONGEST_QUOTE]}..."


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
        if data is None:
            return ""
        number = as_number(data, self.config.get("unit_of_measurement", ""))
        return shortened(str(data)) if math.isnan(number) else number

    def read(self, field: str, value: float | str) -> float:
        """Return the number, as an int if it must be whole."""
        if not isinstance(value, str):
            fits = self._low <= value <= self._high
            if fits and (value.is_integer() or not self._whole):
                return int(value) if self._whole else value
            value = f"{value:.15g}"
        key = "bad_whole_number" if self._whole else "bad_number"
        raise FormError(field, key, value=value, low=self._low, high=self._high)


class Slider(NumberField):
    """A whole number. More can be typed than a short slider reaches."""

    def __init__(self, low: int, high: int, slider_end: int | None = None) -> None:
        super().__init__(low, high)
        self.config["mode"] = NumberSelectorMode.SLIDER
        self.config["max"] = slider_end or high


class LedSlider(Slider):
    """The number of an LED."""

    def nearest(self, typed: Any, otherwise: int) -> int:
        """Return the LED to show for whatever the field holds while it is edited."""
        number = self(typed)
        if isinstance(number, str):
            number = otherwise
        return int(min(max(number, self._low), self._high))


class NameField(TextSelector):
    """The name of a strip or a segment."""

    def read(self, field: str, value: str) -> str:
        """Return the name without the space around it."""
        if not 0 < len(name := value.strip()) <= _LONGEST_NAME:
            raise FormError(field, "bad_name", longest=_LONGEST_NAME)
        return name


class ChoiceField(SelectSelector):
    """A list with translated labels."""

    def __init__(
        self,
        translation_key: str,
        options: Iterable[str],
        mode: SelectSelectorMode = SelectSelectorMode.DROPDOWN,
    ) -> None:
        self._options = [str(option) for option in options]
        super().__init__(
            SelectSelectorConfig(
                options=self._options,
                mode=mode,
                translation_key=translation_key,
            )
        )

    @override
    def __call__(self, data: Any) -> Any:
        return super().__call__(find_name(data, self._options) or data)


class SwitchField(EntitySelector):
    """A switch, or none. Some plugs are listed as lights."""

    def __init__(self) -> None:
        super().__init__(
            EntitySelectorConfig(domain=["switch", "input_boolean", "light"])
        )

    @override
    def __call__(self, data: Any) -> Any:
        return super().__call__(data) if data else ""


class Clearable(NamedTuple):
    """A field that may be left empty, which makes it None."""

    field: Selector[Any]


class Suggested(NamedTuple):
    """A field whose value is no default: a program that leaves it out gives none."""

    field: Selector[Any]


def field_for(option: Option[Any], hardware: Hardware) -> Selector[Any] | Clearable:
    """Return the field that sets an option."""
    field: Selector[Any]
    match option:
        case Number():
            field = NumberField(
                *option.range_for(hardware), option.unit, whole=option.whole
            )
        case Choice():
            field = ChoiceField(option.key, option.choices_for(hardware))
        case Flag():
            field = BooleanSelector()
        case SwitchEntity():
            field = SwitchField()
        case _:
            field = TextSelector()
    return Clearable(field) if option.default is None else field
