"""Adding and editing an indicator."""

from collections.abc import Mapping
from contextlib import suppress
from functools import cached_property
import time
from typing import Any

import voluptuous as vol

from homeassistant.config_entries import (
    SOURCE_RECONFIGURE,
    ConfigSubentryFlow,
    SubentryFlowResult,
)
from homeassistant.const import (
    CONF_BRIGHTNESS,
    CONF_ENTITY_ID,
    CONF_NAME,
    STATE_UNKNOWN,
)
from homeassistant.core import State
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers.selector import EntitySelector, SelectSelectorMode

from ...const import (
    CONF_FIRST_LED,
    CONF_LAST_LED,
    CONF_LED_COUNT,
    CONF_SHOWS,
    CONF_WHILE_OFF,
    DOMAIN,
    MOST_INDICATORS,
    SUBENTRY_INDICATOR,
)
from ...indicators.gauge import Gauge
from ...indicators.saved import IndicatorMemory
from ...indicators.settings import Indicator, Shows
from ...settings.user_input import LONGEST_TEXT
from ...strip.render.bars import Bar
from ...strip.runs import Run
from ..fields import ChoiceField, FormError, LedSlider, NameField
from ..form import Fields, answers_in, form_of, read_form
from ..leds import Marks, SignLeds, StripLeds, view_of_runs
from ..preview import PreviewFlow, View
from .look import look_fields, read_look
from .suggestions import suggested_kind, suggested_look

_DEFAULTS = {CONF_BRIGHTNESS: 128, CONF_WHILE_OFF: True}
_FIRST_OFFER_LEDS = 3  # at the strip's end
_STORED_WITH_LOOK = CONF_ENTITY_ID, CONF_FIRST_LED, CONF_LAST_LED, CONF_SHOWS


class IndicatorFlow(PreviewFlow, ConfigSubentryFlow):
    """Asks what to show and where, then as which kind, then how that is to look."""

    _present: Mapping[str, Any] = {}  # of an indicator that exists
    _values: dict[str, Any]

    async def async_step_user(
        self, user_input: dict[str, Any] | None = None
    ) -> SubentryFlowResult:
        """Add an indicator."""
        if self._is_one_too_many:
            return self._abort_too_many()
        first = max(1, self._led_count - _FIRST_OFFER_LEDS + 1)
        self._values = {CONF_FIRST_LED: first, CONF_LAST_LED: self._led_count}
        return await self._async_step_place("user", user_input)

    async def async_step_reconfigure(
        self, user_input: dict[str, Any] | None = None
    ) -> SubentryFlowResult:
        """Edit an indicator."""
        subentry = self._get_reconfigure_subentry()
        self._present = self._values = {CONF_NAME: subentry.title, **subentry.data}
        return await self._async_step_place("reconfigure", user_input)

    async def async_step_kind(
        self, user_input: dict[str, Any] | None = None
    ) -> SubentryFlowResult:
        """Ask for the name and the kind, which the entity suggests."""
        shows = ChoiceField(CONF_SHOWS, Shows, SelectSelectorMode.LIST)
        fields, error = {CONF_NAME: NameField(), CONF_SHOWS: shows}, None
        if user_input is not None:
            try:
                self._values |= read_form(fields, user_input)
            except FormError as refusal:
                error = refusal
            else:
                return await self.async_step_look()
        values = {
            CONF_NAME: self._present.get(CONF_NAME, self._state.name[:LONGEST_TEXT]),
            CONF_SHOWS: self._kept(CONF_SHOWS, suggested_kind(self._state)),
        }
        values |= answers_in(fields, user_input)
        return self.async_show_form(
            step_id="kind", last_step=False, **form_of(fields, values, error)
        )

    async def async_step_look(
        self, user_input: dict[str, Any] | None = None
    ) -> SubentryFlowResult:
        """Ask for the fields of the kind."""
        shows, error = Shows(self._values[CONF_SHOWS]), None
        fields = look_fields(self._state, shows)
        values = _DEFAULTS | suggested_look(self._state, shows)
        # Only what suited the former entity or kind is suggested anew.
        is_same = self._kept(CONF_SHOWS, None) == shows
        values |= {k: x for k, x in self._present.items() if is_same or k in _DEFAULTS}
        if user_input is not None:
            try:
                return self._save(read_look(fields, values, user_input))
            except FormError as refusal:
                error = refusal
        self.async_offer_preview(
            self._bar_leds, lambda typed: self._view_of_look(fields, values, typed)
        )
        shown = form_of(fields, values | answers_in(fields, user_input), error)
        return self.async_show_form(
            step_id="look", preview=DOMAIN, last_step=True, **shown
        )

    async def _async_step_place(
        self, step_id: str, user_input: dict[str, Any] | None
    ) -> SubentryFlowResult:
        led, error = LedSlider(1, self._led_count), None
        fields = {
            CONF_ENTITY_ID: EntitySelector(),
            CONF_FIRST_LED: led,
            CONF_LAST_LED: led,
        }
        if user_input is not None:
            try:
                self._values = self._values | read_form(fields, user_input)
                self._values[CONF_ENTITY_ID] = self._resolved_entity_id()
            except FormError as refusal:
                error = refusal
            else:
                await self.async_end_preview()
                return await self.async_step_kind()
        self.async_offer_preview(self._strip_leds, self._view_of_place)
        shown = form_of(fields, self._values | answers_in(fields, user_input), error)
        return self.async_show_form(
            step_id=step_id, preview=DOMAIN, last_step=False, **shown
        )

    @property
    def _led_count(self) -> int:
        return int(self._get_entry().data[CONF_LED_COUNT])

    @property
    def _is_one_too_many(self) -> bool:
        others = self._get_entry().get_subentries_of_type(SUBENTRY_INDICATOR)
        return self.source != SOURCE_RECONFIGURE and len(others) >= MOST_INDICATORS

    @property
    def _state(self) -> State:
        """Return the entity's state. One that has none yet may be shown later."""
        entity_id = self._values[CONF_ENTITY_ID]
        return self.hass.states.get(entity_id) or State(entity_id, STATE_UNKNOWN)

    @cached_property
    def _strip_leds(self) -> StripLeds:
        return StripLeds(self._get_entry())

    @cached_property
    def _bar_leds(self) -> SignLeds:
        return SignLeds(self._get_entry())

    def _kept(self, field: str, otherwise: object) -> object:
        """Return a field's present value, unless the entity has been changed."""
        is_same = self._present.get(CONF_ENTITY_ID) == self._values[CONF_ENTITY_ID]
        return self._present[field] if is_same else otherwise

    def _resolved_entity_id(self) -> str:
        named = self._values[CONF_ENTITY_ID]  # The selector takes a registry id too.
        if entity_id := er.async_resolve_entity_id(er.async_get(self.hass), named):
            return entity_id
        raise FormError(CONF_ENTITY_ID, "no_such_entity", value=named)

    def _data_with(self, look: Mapping[str, Any]) -> dict[str, Any]:
        return {**{key: self._values[key] for key in _STORED_WITH_LOOK}, **look}

    def _save(self, look: Mapping[str, Any]) -> SubentryFlowResult:
        name, data = self._values[CONF_NAME], self._data_with(look)
        # Another window may have changed the strip since the first page.
        if self._is_one_too_many:
            return self._abort_too_many()
        if max(data[CONF_FIRST_LED], data[CONF_LAST_LED]) > self._led_count:
            return self.async_abort(reason="strip_shortened")
        if self.source != SOURCE_RECONFIGURE:
            return self.async_create_entry(title=name, data=data)
        entry, subentry = self._get_entry(), self._get_reconfigure_subentry()
        return self.async_update_and_abort(entry, subentry, title=name, data=data)

    def _abort_too_many(self) -> SubentryFlowResult:
        facts = {"most": str(MOST_INDICATORS)}
        return self.async_abort(reason="too_many", description_placeholders=facts)

    def _view_of_place(self, typed: Mapping[str, Any]) -> View[Marks]:
        led, ends = LedSlider(1, self._led_count), (CONF_FIRST_LED, CONF_LAST_LED)
        return view_of_runs(
            Run(*(led.nearest(typed.get(end), self._values[end]) for end in ends))
        )

    def _view_of_look(
        self, fields: Fields, values: Mapping[str, Any], typed: Mapping[str, Any]
    ) -> View[Bar]:
        """Show the indicator as it would be now; or in full, if that is dark."""
        look = read_look(fields, values, {})
        with suppress(FormError, vol.Invalid):  # It is still being typed.
            answers = form_of(fields, values, None)["data_schema"](dict(typed))
            look = read_look(fields, values, answers)
        indicator = Indicator.of("", "", self._data_with(look | {CONF_WHILE_OFF: True}))
        gauge, leds = Gauge(indicator, IndicatorMemory()), indicator.run.length
        gauge.read(self._state, time.time())
        bar = gauge.bar or gauge.bar_of(leds)
        words = "preview_indicator" if gauge.bar else "preview_sample"
        return View(bar, words, {"lit": f"{bar.length:g}", "leds": leds})
