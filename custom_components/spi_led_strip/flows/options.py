"""The options of a strip."""

from typing import Any

from homeassistant.config_entries import ConfigFlowResult, OptionsFlow
from homeassistant.helpers.selector import BooleanSelector, TextSelector
from homeassistant.helpers.translation import async_get_translations

from ..const import (
    CONF_CHANNEL_MA,
    CONF_CLOCK_HZ,
    CONF_COLOR_ORDER,
    CONF_COOL_DIE_KELVIN,
    CONF_DEFAULT_TRANSITION,
    CONF_DIMMING,
    CONF_DITHERING,
    CONF_END_FRAME,
    CONF_FRAME_RATE,
    CONF_GAPS,
    CONF_LIVE_CHANNELS,
    CONF_LIVE_CURVE,
    CONF_LIVE_INPUT,
    CONF_LIVE_PORT,
    CONF_LIVE_SENDERS,
    CONF_LIVE_START,
    CONF_LIVE_TAKEOVER,
    CONF_LIVE_TIMEOUT,
    CONF_LIVE_UNIVERSE_SIZE,
    CONF_MAX_CURRENT_MA,
    CONF_ON_START,
    CONF_ONE_PULSE,
    CONF_REFRESH_INTERVAL,
    CONF_STRIP_LIGHT,
    CONF_SUPPLY_DELAY,
    CONF_SUPPLY_LINGER,
    CONF_SUPPLY_SWITCH,
    CONF_SUPPLY_VOLTS,
    CONF_TRANSITION_STYLE,
    CONF_WARM_DIE_KELVIN,
    CONF_WHITE_BALANCE,
    CONF_WHITE_DIE_KELVIN,
    COOLEST_DIE_KELVIN,
    DOMAIN,
    LONGEST_TRANSITION,
    WARMEST_KELVIN,
    Dimming,
    EndFrame,
    Gaps,
    LiveChannels,
    LiveCurve,
    LiveInput,
    OnePulse,
    OnStart,
    StripRole,
)
from ..runtime.assembly import build_wire
from ..settings.options import Settings, default_options
from ..strip.device.bus import VIRTUAL, check_fit
from ..strip.device.fault import BusError
from ..strip.device.host import read_buffer_size
from ..strip.state.commands import Sweep
from ..strip.wire.chips import Chip
from .checks import (
    CURRENT_LIMIT_FIELD,
    check_current_limit,
    check_live_input,
    current_facts,
)
from .fields import ChoiceField, Clearable, FormError, NumberField, SwitchField
from .form import Fields, answers_in, form_of, read_form


def _fields(chip: Chip) -> Fields:
    """Return the fields and sections that apply to a chip."""
    kelvin = NumberField(WARMEST_KELVIN, COOLEST_DIE_KELVIN, "K")
    sections: dict[str, Fields] = {
        "room": {
            CONF_STRIP_LIGHT: ChoiceField(CONF_STRIP_LIGHT, StripRole),
            CONF_GAPS: ChoiceField(CONF_GAPS, Gaps),
            CONF_TRANSITION_STYLE: ChoiceField(CONF_TRANSITION_STYLE, Sweep),
        },
        "color": {
            CONF_DITHERING: BooleanSelector(),
            CONF_WHITE_DIE_KELVIN: Clearable(kelvin),
            CONF_WARM_DIE_KELVIN: kelvin,
            CONF_COOL_DIE_KELVIN: kelvin,
        },
        "white_balance": dict.fromkeys(CONF_WHITE_BALANCE, NumberField(1, 100, "%")),
        "supply": {
            CONF_SUPPLY_VOLTS: NumberField(1, 60, "V", whole=False),
            CONF_CHANNEL_MA: NumberField(1, 5000, "mA", whole=False),
            CONF_SUPPLY_SWITCH: Clearable(SwitchField()),
            CONF_SUPPLY_DELAY: NumberField(0, 30, "s", whole=False),
            CONF_SUPPLY_LINGER: NumberField(0, 86_400, "s", whole=False),
        },
        "live": {
            CONF_LIVE_INPUT: ChoiceField(CONF_LIVE_INPUT, LiveInput),
            CONF_LIVE_SENDERS: TextSelector(),
            CONF_LIVE_TAKEOVER: BooleanSelector(),
            CONF_LIVE_TIMEOUT: NumberField(0, 3600, "s", whole=False),
            CONF_LIVE_PORT: NumberField(0, 65_535),
            CONF_LIVE_START: NumberField(1, 1_000_000),
            CONF_LIVE_UNIVERSE_SIZE: NumberField(510, 512),
            CONF_LIVE_CHANNELS: ChoiceField(CONF_LIVE_CHANNELS, LiveChannels),
            CONF_LIVE_CURVE: ChoiceField(CONF_LIVE_CURVE, LiveCurve),
        },
        "advanced": {
            CONF_CLOCK_HZ: NumberField(*chip.clock_range, "Hz"),
            CONF_ONE_PULSE: ChoiceField(CONF_ONE_PULSE, OnePulse),
            CONF_DIMMING: ChoiceField(CONF_DIMMING, Dimming),
            CONF_END_FRAME: ChoiceField(CONF_END_FRAME, EndFrame),
            CONF_FRAME_RATE: NumberField(1, 240, "Hz"),
            CONF_REFRESH_INTERVAL: NumberField(0, 3600, "s"),
        },
    }
    applicable = default_options(chip)
    return {
        CONF_COLOR_ORDER: ChoiceField(CONF_COLOR_ORDER, chip.color_orders),
        CONF_MAX_CURRENT_MA: CURRENT_LIMIT_FIELD,
        CONF_DEFAULT_TRANSITION: NumberField(0, LONGEST_TRANSITION, "s", whole=False),
        CONF_ON_START: ChoiceField(CONF_ON_START, OnStart),
        **{
            name: {key: field for key, field in section.items() if key in applicable}
            for name, section in sections.items()
        },
    }


class StripOptionsFlow(OptionsFlow):
    """One form, with the fields that apply to the strip's chip."""

    async def async_step_init(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Show the options, or check and store them."""
        settings, error = Settings.of(self.config_entry), None
        chip = settings.chip
        fields = _fields(chip)
        if user_input is not None:
            try:
                options = dict(self.config_entry.options) | read_form(
                    fields, user_input
                )
                await self._async_check(Settings(self.config_entry.data, options))
            except FormError as refusal:
                error = refusal
                error.facts["label"] = await self._async_label(error.field)
            else:
                return self.async_create_entry(data=options)

        return self.async_show_form(
            step_id="init",
            **form_of(
                fields,
                settings.options | answers_in(fields, user_input),
                error,
                **current_facts(settings),
                color_order=chip.color_order.upper(),
                balance=" / ".join(map(str, chip.balance)),
                clock_hz=chip.default_clock_hz,
            ),
        )

    async def _async_label(self, field: str) -> str:
        """Return a field's label: a section's error is shown far from it."""
        language = self.hass.config.language
        texts = await async_get_translations(self.hass, language, "options", [DOMAIN])
        return next(x for key, x in texts.items() if key.endswith(f".data.{field}"))

    async def _async_check(self, settings: Settings) -> None:
        check_current_limit(settings)
        check_live_input(settings)
        if len(dies := settings.die_kelvins) == 2 and dies[0] >= dies[1]:
            raise FormError(CONF_COOL_DIE_KELVIN, "whites_swapped")
        wire, before = build_wire(settings), build_wire(Settings.of(self.config_entry))
        if settings.device == VIRTUAL or wire.frame_size <= before.frame_size:
            return
        # A faster clock or a long pulse needs more bytes for a one-wire strip's reset.
        buffer_size = await self.hass.async_add_executor_job(read_buffer_size)
        try:
            check_fit(wire, buffer_size)
        except BusError as error:
            raise FormError(CONF_CLOCK_HZ, "clock_too_fast", **error.facts) from error
