"""The options of a strip."""

from typing import Any

from homeassistant.config_entries import ConfigFlowResult, OptionsFlow

from ..assembly import build_wire
from ..const import (
    CONF_CLOCK_HZ,
    CONF_COLOR_ORDER,
    CONF_DEFAULT_TRANSITION,
    CONF_DIMMING,
    CONF_END_FRAME,
    CONF_FRAME_RATE,
    CONF_GAPS,
    CONF_MAX_CURRENT_MA,
    CONF_ON_START,
    CONF_REFRESH_INTERVAL,
    CONF_STRIP_LIGHT,
    CONF_TRANSITION_STYLE,
    CONF_WHITE_BALANCE,
    LONGEST_TRANSITION,
    Dimming,
    EndFrame,
    Gaps,
    OnStart,
    StripRole,
)
from ..settings import Settings, default_options
from ..strip.device.bus import VIRTUAL, check_fit
from ..strip.device.fault import BusError
from ..strip.device.host import read_buffer_size
from ..strip.state.commands import Sweep
from ..strip.wire.chips import Chip
from .checks import CURRENT_LIMIT_FIELD, check_current_limit, current_facts
from .fields import ChoiceField, FormError, NumberField
from .form import answers_in, form_of, read_form


def _fields(chip: Chip) -> dict[str, Any]:
    advanced = {
        CONF_CLOCK_HZ: NumberField(*chip.clock_range, "Hz"),
        CONF_DIMMING: ChoiceField(CONF_DIMMING, Dimming),
        CONF_END_FRAME: ChoiceField(CONF_END_FRAME, EndFrame),
        CONF_FRAME_RATE: NumberField(1, 240, "Hz"),
        CONF_REFRESH_INTERVAL: NumberField(0, 3600, "s"),
    }
    applicable = default_options(chip)
    return {
        CONF_COLOR_ORDER: ChoiceField(CONF_COLOR_ORDER, chip.color_orders),
        CONF_MAX_CURRENT_MA: CURRENT_LIMIT_FIELD,
        CONF_DEFAULT_TRANSITION: NumberField(0, LONGEST_TRANSITION, "s", whole=False),
        CONF_ON_START: ChoiceField(CONF_ON_START, OnStart),
        "room": {
            CONF_STRIP_LIGHT: ChoiceField(CONF_STRIP_LIGHT, StripRole),
            CONF_GAPS: ChoiceField(CONF_GAPS, Gaps),
            CONF_TRANSITION_STYLE: ChoiceField(CONF_TRANSITION_STYLE, Sweep),
        },
        "white_balance": dict.fromkeys(CONF_WHITE_BALANCE, NumberField(1, 100, "%")),
        "advanced": {key: advanced[key] for key in advanced if key in applicable},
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

    async def _async_check(self, settings: Settings) -> None:
        check_current_limit(settings)
        clock_hz = Settings.of(self.config_entry).options[CONF_CLOCK_HZ]
        if settings.device == VIRTUAL or settings.options[CONF_CLOCK_HZ] <= clock_hz:
            return
        # A faster clock needs more bytes for a one-wire strip's reset.
        buffer_size = await self.hass.async_add_executor_job(read_buffer_size)
        try:
            check_fit(build_wire(settings), buffer_size)
        except BusError as error:
            raise FormError(CONF_CLOCK_HZ, "clock_too_fast", **error.facts) from error
