"""Adding a strip, and changing its hardware."""

from pathlib import Path
from typing import Any, override

import voluptuous as vol

from homeassistant.config_entries import (
    SOURCE_RECONFIGURE,
    ConfigEntry,
    ConfigFlow,
    ConfigFlowResult,
    ConfigSubentryData,
    ConfigSubentryFlow,
)
from homeassistant.const import CONF_DEVICE, CONF_NAME
from homeassistant.core import callback
from homeassistant.helpers.selector import (
    SelectSelector,
    SelectSelectorConfig,
    SelectSelectorMode,
)

from .const import (
    CONF_CHIP,
    CONF_FIRST_LED,
    CONF_LAST_LED,
    CONF_LED_COUNT,
    CONF_REVERSE,
    CONF_SEGMENTS,
    DOMAIN,
    MOST_LEDS,
    SUBENTRY_SEGMENT,
)
from .flows.checks import (
    async_check_device,
    check_current_limit,
    check_segments_fit,
    current_facts,
    neighbor_on_bus,
)
from .flows.fields import ChoiceField, FormError, NameField, NumberField, field_for
from .flows.form import form_of, read_form, shown_with
from .flows.options import StripOptionsFlow
from .flows.segment import SegmentFlow
from .runtime.assembly import build_wire
from .settings.choices import (
    StripRole,
)
from .settings.options import General, Room
from .settings.strip import Settings
from .strip.device.bus import VIRTUAL, longest_strips
from .strip.device.host import find_devices, idles_between_bytes, may_be_boot_flash
from .strip.wire.chips import CHIPS

_MOST_FIRST_SEGMENTS = 100


class StripConfigFlow(ConfigFlow, domain=DOMAIN):
    """The hardware first, then any warnings about its bus, then the supply."""

    VERSION = 1

    _name: str
    _role: str | None
    _segment_count: int
    _data: dict[str, Any]
    _node: str | None

    @staticmethod
    @callback
    @override
    def async_get_options_flow(config_entry: ConfigEntry) -> StripOptionsFlow:
        return StripOptionsFlow()

    @classmethod
    @callback
    @override
    def async_get_supported_subentry_types(
        cls, config_entry: ConfigEntry
    ) -> dict[str, type[ConfigSubentryFlow]]:
        return {SUBENTRY_SEGMENT: SegmentFlow}

    @override
    async def async_step_user(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Ask for a new strip's name, hardware and segments."""
        found = await self.hass.async_add_executor_job(find_devices)
        fields = {
            CONF_NAME: NameField(),
            **_hardware_fields(found),
            CONF_SEGMENTS: NumberField(1, _MOST_FIRST_SEGMENTS),
        }
        error = None
        if user_input is not None:
            self._role = user_input.get(Room.strip_light.key)
            try:
                return await self._async_take_new_strip(read_form(fields, user_input))
            except FormError as refusal:
                error = refusal

        taken = self._async_current_ids()
        free = (p for p in found if p not in taken and not may_be_boot_flash(p))
        offer = {
            CONF_NAME: "LED strip",
            CONF_DEVICE: next(free, VIRTUAL),
            CONF_LED_COUNT: 60,
            CONF_SEGMENTS: 1,
        }
        form = form_of(fields, user_input or offer, error)
        # Suggested, and no default: a program that leaves it out gets a group.
        role = (user_input or {}).get(Room.strip_light.key, StripRole.MASTER.value)
        key = vol.Optional(Room.strip_light.key, description={"suggested_value": role})
        choice = ChoiceField(Room.strip_light.key, StripRole, SelectSelectorMode.LIST)
        form["data_schema"] = form["data_schema"].extend({key: choice})
        return self.async_show_form(step_id="user", last_step=False, **form)

    async def async_step_reconfigure(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Change a strip's device, chip or length."""
        fields = _hardware_fields(await self.hass.async_add_executor_job(find_devices))
        error = None
        if user_input is not None:
            try:
                return await self._async_take_hardware(read_form(fields, user_input))
            except FormError as refusal:
                error = refusal
        present = self._get_reconfigure_entry().data
        return self.async_show_form(
            step_id="reconfigure", **form_of(fields, user_input or present, error)
        )

    async def async_step_shared_bus(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Warn that LEDs have no chip select, if another strip is on this bus."""
        own_id = self.context.get("entry_id")
        neighbor = self._node and neighbor_on_bus(self.hass, self._node, own_id)
        if self._node and neighbor and user_input is None:
            return self.async_show_form(
                step_id="shared_bus",
                **shown_with(None, node=Path(self._node).name, neighbor=neighbor),
            )
        return await self.async_step_auxiliary_bus()

    async def async_step_auxiliary_bus(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Warn if the bus cannot keep a one-wire chip's timing."""
        if (
            user_input is None
            and self._node
            and CHIPS[self._data[CONF_CHIP]].pulses
            and await self.hass.async_add_executor_job(idles_between_bytes, self._node)
        ):
            return self.async_show_form(
                step_id="auxiliary_bus", **shown_with(None, node=Path(self._node).name)
            )
        if self.source == SOURCE_RECONFIGURE:
            return self._update_entry()
        return await self.async_step_power()

    async def async_step_power(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Show what the strip can draw, and ask for the supply's limit."""
        limit, hardware = General.current_limit, Settings(self._data, {}).hardware
        fields, error = {limit.key: field_for(limit, hardware)}, None
        if user_input is not None:
            try:
                options = read_form(fields, user_input)
                check_current_limit(Settings(self._data, options))
            except FormError as refusal:
                error = refusal
            else:
                return await self._async_create_entry(options)
        settings = Settings(self._data, user_input or {})
        longest, longest_ever = longest_strips(build_wire(settings))
        facts = current_facts(settings) | {
            "longest": longest,
            "longest_ever": longest_ever,
        }
        return self.async_show_form(
            step_id="virtual_power" if longest and not self._node else "power",
            last_step=True,
            **form_of(fields, settings.as_dict(), error, **facts),
        )

    # The same form, with a word on the length that a real bus would allow.
    async_step_virtual_power = async_step_power

    async def _async_take_new_strip(self, answers: dict[str, Any]) -> ConfigFlowResult:
        self._name = answers.pop(CONF_NAME)
        self._segment_count = answers.pop(CONF_SEGMENTS)
        if self._segment_count > answers[CONF_LED_COUNT]:
            raise FormError(CONF_SEGMENTS, "more_segments_than_leds")
        return await self._async_take_hardware(answers)

    async def _async_take_hardware(self, answers: dict[str, Any]) -> ConfigFlowResult:
        self._data = answers | {CONF_DEVICE: answers[CONF_DEVICE].strip()}
        if self.source != SOURCE_RECONFIGURE:
            settings = Settings(self._data, {})
            self._node = await async_check_device(self.hass, settings, None)
            return await self.async_step_shared_bus()

        entry = self._get_reconfigure_entry()
        settings = Settings(self._data, self._carried_options())
        self._node = await async_check_device(self.hass, settings, entry.entry_id)
        check_current_limit(settings, CONF_LED_COUNT)
        check_segments_fit(entry, settings.led_count)
        if self._node == entry.unique_id:
            return await self.async_step_auxiliary_bus()
        return await self.async_step_shared_bus()

    def _carried_options(self) -> dict[str, Any]:
        entry, chip = self._get_reconfigure_entry(), self._data[CONF_CHIP]
        if chip == entry.data[CONF_CHIP]:
            return dict(entry.options)
        return Settings.of(entry).options_for(Settings(self._data, {}).hardware)

    async def _async_create_entry(self, options: dict[str, Any]) -> ConfigFlowResult:
        # Another flow may have taken the device while this one's forms were open.
        await self.async_set_unique_id(self._node, raise_on_progress=False)
        self._abort_if_unique_id_configured()
        return self.async_create_entry(
            title=self._name,
            data=self._data,
            options=options
            | ({Room.strip_light.key: self._role} if self._role else {}),
            subentries=_equal_segments(
                self._name, self._data[CONF_LED_COUNT], self._segment_count
            ),
        )

    def _update_entry(self) -> ConfigFlowResult:
        entry = self._get_reconfigure_entry()
        if self._node not in (None, entry.unique_id) and (
            self._node in self._async_current_ids()
        ):
            return self.async_abort(reason="already_configured")
        result = self.async_update_and_abort(
            entry,
            unique_id=self._node,
            data=self._data,
            options=self._carried_options(),
        )
        if not entry.update_listeners:  # It is waiting to retry, so nothing reloads it.
            self.hass.config_entries.async_schedule_reload(entry.entry_id)
        return result


def _hardware_fields(devices: list[str]) -> dict[str, Any]:
    return {
        CONF_DEVICE: SelectSelector(
            SelectSelectorConfig(
                options=[*devices, VIRTUAL],
                custom_value=True,
                mode=SelectSelectorMode.DROPDOWN,
            )
        ),
        CONF_CHIP: ChoiceField(CONF_CHIP, CHIPS),
        CONF_LED_COUNT: NumberField(1, MOST_LEDS),
    }


def _equal_segments(name: str, led_count: int, count: int) -> list[ConfigSubentryData]:
    """Return segments that fill a strip. One would only repeat the strip's light."""
    return [
        ConfigSubentryData(
            subentry_type=SUBENTRY_SEGMENT,
            title=f"{name} segment {index + 1}",
            unique_id=None,
            data={
                CONF_FIRST_LED: led_count * index // count + 1,
                CONF_LAST_LED: led_count * (index + 1) // count,
                CONF_REVERSE: False,
            },
        )
        for index in range(count if count > 1 else 0)
    ]
