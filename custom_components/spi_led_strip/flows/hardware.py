"""The fields that say what a strip is, in the first form and in Reconfigure."""

from collections.abc import Mapping
from typing import Any

from homeassistant.const import CONF_DEVICE
from homeassistant.helpers.selector import (
    BooleanSelector,
    SelectSelector,
    SelectSelectorConfig,
    SelectSelectorMode,
)

from ..const import CONF_CHIP, CONF_GUIDED, CONF_LED_COUNT, MOST_LEDS
from ..strip.device.bus import VIRTUAL
from ..strip.wire.chips import CHIPS
from .fields import ChoiceField, NumberField, Suggested


def hardware_fields(devices: list[str]) -> dict[str, Any]:
    """Return the fields, with the devices that were found on offer."""
    return {
        CONF_DEVICE: SelectSelector(
            SelectSelectorConfig(
                options=[*devices, VIRTUAL],
                custom_value=True,
                mode=SelectSelectorMode.DROPDOWN,
            )
        ),
        CONF_CHIP: ChoiceField(CONF_CHIP, CHIPS),
        CONF_GUIDED: Suggested(BooleanSelector()),
        CONF_LED_COUNT: NumberField(1, MOST_LEDS),
    }


def hardware_in(answers: Mapping[str, Any]) -> dict[str, Any]:
    """Return the answers that are an entry's data."""
    return {
        CONF_DEVICE: answers[CONF_DEVICE].strip(),
        CONF_CHIP: answers[CONF_CHIP],
        CONF_LED_COUNT: answers[CONF_LED_COUNT],
    }
