"""The fields that say what a strip is, in the first form and in Reconfigure."""

from collections.abc import Mapping
from typing import Any

from homeassistant.const import CONF_DEVICE
from homeassistant.core import HomeAssistant
from homeassistant.helpers.selector import (
    BooleanSelector,
    SelectOptionDict,
    SelectSelector,
    SelectSelectorConfig,
    SelectSelectorMode,
)

from ..const import CONF_CHIP, CONF_GUIDED, CONF_LED_COUNT, MOST_LEDS
from ..strip.device.bus import VIRTUAL
from ..strip.device.fault import BusError, NetworkCause
from ..strip.device.network.address import Address, is_network
from ..strip.device.network.target import resolve
from ..strip.wire.chips import CHIPS
from ..wled.local_names import async_find_local_names
from .fields import ChoiceField, FormError, NumberField, Suggested, shortened


def hardware_fields(devices: list[str], wleds: Mapping[str, str]) -> dict[str, Any]:
    """Return the fields, with the devices that were found and named WLEDs on offer."""
    offered = [*devices, *wleds, VIRTUAL]
    labelled = [
        SelectOptionDict(value=x, label=f"{wleds[x]} ({x})" if x in wleds else x)
        for x in offered
    ]
    return {
        CONF_DEVICE: SelectSelector(
            SelectSelectorConfig(
                options=labelled if wleds else offered,
                custom_value=True,
                mode=SelectSelectorMode.DROPDOWN,
            )
        ),
        CONF_CHIP: ChoiceField(CONF_CHIP, CHIPS),
        CONF_GUIDED: Suggested(BooleanSelector()),
        CONF_LED_COUNT: NumberField(1, MOST_LEDS),
    }


async def async_hardware_in(
    hass: HomeAssistant, answers: Mapping[str, Any]
) -> dict[str, Any]:
    """Return the answers that are an entry's data, or raise FormError."""
    async_find_local_names(hass)  # The first strip's form comes before any set-up.
    typed = answers[CONF_DEVICE].strip()
    return {
        CONF_DEVICE: await hass.async_add_executor_job(_read_device, typed),
        CONF_CHIP: answers[CONF_CHIP],
        CONF_LED_COUNT: answers[CONF_LED_COUNT],
    }


def _read_device(typed: str) -> str:
    """Return an address in its one spelling, and a path as it is."""
    if typed.lower() == VIRTUAL:
        return VIRTUAL
    is_address = is_network(typed) or "://" in typed
    try:
        address = Address.parse(typed)
    except BusError as error:
        if not is_address:
            return typed
        raise FormError(CONF_DEVICE, error.cause, value=shortened(typed)) from error
    return str(address) if is_address or _may_be_host(address) else typed


def _may_be_host(address: Address) -> bool:
    """Tell a name with no ddp:// before it from a file's, or from a slip."""
    try:
        resolve(address)
    except BusError as error:
        return error.cause is not NetworkCause.UNRESOLVED
    return True
