"""The options of a strip."""

from typing import Any

from homeassistant.config_entries import ConfigFlowResult, OptionsFlow
from homeassistant.helpers.translation import async_get_translations

from ..const import DOMAIN
from ..runtime.assembly import build_wire
from ..settings.options import Advanced, Color
from ..settings.strip import Settings
from ..strip.device.bus import VIRTUAL
from ..strip.device.fault import BusError
from ..strip.device.spi.bus import check_fit
from ..strip.device.spi.host import read_buffer_size
from .checks import check_current_limit, check_live_input, current_facts
from .fields import FormError, field_for
from .form import Fields, answers_in, form_of, read_form
from .receiver import async_check_live_port


def _fields(settings: Settings) -> Fields:
    """Return the fields and sections that apply to a strip."""
    fields: dict[str, Any] = {}
    for section in settings.sections:
        own = {x.key: field_for(x, settings.hardware) for x in section.options()}
        fields |= {section.name: own} if section.name else own
    return fields


class StripOptionsFlow(OptionsFlow):
    """One form, with the fields that apply to the strip's hardware."""

    async def async_step_init(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Show the options, or check and store them."""
        settings, error = Settings.of(self.config_entry), None
        chip = settings.chip
        fields = _fields(settings)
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
                settings.as_dict() | answers_in(fields, user_input),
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
        await async_check_live_port(self.hass, settings)
        if len(dies := settings.die_kelvins) == 2 and dies[0] >= dies[1]:
            raise FormError(Color.cool_white.key, "whites_swapped")
        wire, before = build_wire(settings), build_wire(Settings.of(self.config_entry))
        if settings.device == VIRTUAL or wire.frame_size <= before.frame_size:
            return
        # A faster clock or a long pulse needs more bytes for a one-wire strip's reset.
        buffer_size = await self.hass.async_add_executor_job(read_buffer_size)
        try:
            check_fit(wire, buffer_size)
        except BusError as error:
            raise FormError(
                Advanced.clock_hz.key, "clock_too_fast", **error.facts
            ) from error
