"""The WLEDs that the forms offer, and their words on what to change in one."""

from collections.abc import Mapping
from typing import Any

from homeassistant.core import HomeAssistant
from homeassistant.helpers.selector import BooleanSelector

from ..const import CONF_CUT_SEGMENTS, CONF_LED_COUNT, MOST_LEDS
from ..settings.strip import CONF_IS_WLED, Settings
from ..strip.device.network.address import Address
from ..wled.api import async_read_wled, page_of
from ..wled.board import Change, Wled
from ..wled.hosts import wled_hosts
from .draft import Draft
from .fields import FormError, NumberField
from .form import Fields, form_of, read_form
from .words import async_words


def known_wleds(hass: HomeAssistant) -> dict[str, str]:
    """Return the name of each of Home Assistant's WLEDs, by its address for DDP."""
    return {str(Address(host)): x.title for x, host in wled_hosts(hass).items()}


class WledAdvice:
    """The form that lists what to change in a draft's WLED, each thing once."""

    def __init__(self, hass: HomeAssistant, draft: Draft) -> None:
        self._hass, self._draft = hass, draft
        self._given = set[Change]()
        self._lines: list[str] = []  # No text of WLED's is in them.

    async def async_ask(self) -> bool:
        """Note whether the receiver is a WLED; return whether there is new advice."""
        draft, settings = self._draft, self._draft.settings
        # A host that did not answer before the guide is not waited for again.
        if draft.guided and draft.length_known and not settings.is_wled:
            return False
        address = settings.address
        if not (address and (wled := await async_read_wled(self._hass, address))):
            return False
        draft.data[CONF_IS_WLED] = True
        if not (draft.length_known or draft.entry):  # The guide's slider starts there.
            draft.data[CONF_LED_COUNT] = wled.led_count or settings.led_count
        led_count = settings.led_count if draft.length_known else None
        changes = wled.changes(address, led_count, settings.chip.channels)
        facts = _facts(settings, address, wled)
        self._lines = [
            f"- {await async_words(self._hass, change, **facts)}"
            for change in changes
            if change not in self._given
        ]
        self._given.update(changes)
        return bool(self._lines)

    def form(
        self, user_input: Mapping[str, Any] | None, error: FormError | None
    ) -> dict[str, Any]:
        """Return the arguments that make async_show_form show the advice."""
        address = self._draft.settings.address
        assert address
        return form_of(
            self._fields(),
            {**self._values(), **(user_input or {})},
            error,
            host=address.host,
            url=page_of(address),
            changes="\n".join(self._lines),
        )

    async def async_take(self, user_input: Mapping[str, Any]) -> None:
        """Take any other length that was entered, or raise FormError."""
        draft = self._draft
        answers = self._values() | read_form(self._fields(), user_input)
        draft.may_cut = answers[CONF_CUT_SEGMENTS]
        if answers[CONF_LED_COUNT] != draft.data[CONF_LED_COUNT]:
            await draft.async_change_length(self._hass, answers[CONF_LED_COUNT])

    def _fields(self) -> Fields:
        draft = self._draft
        if not draft.length_known:  # The guide is about to find it.
            return {}
        fields: dict[str, Any] = {CONF_LED_COUNT: NumberField(1, MOST_LEDS)}
        if draft.entry and draft.entry.subentries:
            fields[CONF_CUT_SEGMENTS] = BooleanSelector()
        return fields

    def _values(self) -> dict[str, Any]:
        led_count = self._draft.data[CONF_LED_COUNT]
        return {CONF_LED_COUNT: led_count, CONF_CUT_SEGMENTS: self._draft.may_cut}


def _facts(settings: Settings, address: Address, wled: Wled) -> dict[str, object]:
    width, height = wled.matrix or (None, None)
    return {
        "led_count": settings.led_count,
        "wled_count": wled.led_count,
        "width": width,
        "height": height,
        "universe": address.universe,
        "channels": "RGBW"[: settings.chip.channels],
        "address": Address(address.host),
    }
