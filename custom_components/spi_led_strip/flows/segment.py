"""Adding and editing a segment."""

from typing import Any

from homeassistant.config_entries import (
    SOURCE_RECONFIGURE,
    ConfigSubentryFlow,
    SubentryFlowResult,
)
from homeassistant.const import CONF_NAME
from homeassistant.helpers.selector import BooleanSelector

from ..const import CONF_FIRST_LED, CONF_LAST_LED, CONF_LED_COUNT, CONF_REVERSE
from ..settings import segments_of
from ..strip.layout import Segment
from .form import FormError, NameField, NumberField, read_form, schema_of, shown_with


class SegmentFlow(ConfigSubentryFlow):
    """One form, for a new segment or one that exists."""

    async def async_step_user(
        self, user_input: dict[str, Any] | None = None
    ) -> SubentryFlowResult:
        """Add a segment, offering the first free LEDs."""
        gaps = self._gaps()
        if not gaps:
            return self.async_abort(reason="no_free_leds")
        first, last = gaps[0]
        offer = {CONF_FIRST_LED: first, CONF_LAST_LED: last, CONF_REVERSE: False}
        return self._step("user", offer, user_input)

    async def async_step_reconfigure(
        self, user_input: dict[str, Any] | None = None
    ) -> SubentryFlowResult:
        """Edit a segment."""
        subentry = self._get_reconfigure_subentry()
        present = {CONF_NAME: subentry.title, **subentry.data}
        return self._step("reconfigure", present, user_input)

    def _step(
        self, step_id: str, values: dict[str, Any], user_input: dict[str, Any] | None
    ) -> SubentryFlowResult:
        led = NumberField(1, self._get_entry().data[CONF_LED_COUNT])
        fields = {
            CONF_NAME: NameField(),
            CONF_FIRST_LED: led,
            CONF_LAST_LED: led,
            CONF_REVERSE: BooleanSelector(),
        }
        error = None
        if user_input is not None:
            try:
                return self._save(read_form(fields, user_input))
            except FormError as refusal:
                error = refusal
        free = ", ".join(f"{a}-{b}" if a < b else str(a) for a, b in self._gaps())
        return self.async_show_form(
            step_id=step_id,
            data_schema=schema_of(fields, user_input or values),
            **shown_with(error, free=free),
        )

    def _save(self, data: dict[str, Any]) -> SubentryFlowResult:
        name = data.pop(CONF_NAME)
        first, last = data[CONF_FIRST_LED], data[CONF_LAST_LED]
        if last < first:
            raise FormError(CONF_LAST_LED, "runs_backwards")
        for other in self._others():
            if first <= other.last_led and other.first_led <= last:
                raise FormError(
                    "base",
                    "overlaps",
                    segment=other.name,
                    first_led=other.first_led,
                    last_led=other.last_led,
                )
        if self.source != SOURCE_RECONFIGURE:
            return self.async_create_entry(title=name, data=data)
        entry, subentry = self._get_entry(), self._get_reconfigure_subentry()
        return self.async_update_and_abort(entry, subentry, title=name, data=data)

    def _others(self) -> list[Segment]:
        """Return the strip's other segments, from its start."""
        own_id = self.context.get("subentry_id")
        others = (s for s in segments_of(self._get_entry()) if s.id != own_id)
        return sorted(others, key=lambda segment: segment.first_led)

    def _gaps(self) -> list[tuple[int, int]]:
        """Return the first and last LED of each run that this segment may use."""
        others = self._others()
        firsts = [1, *(segment.last_led + 1 for segment in others)]
        lasts = [segment.first_led - 1 for segment in others]
        lasts.append(self._get_entry().data[CONF_LED_COUNT])
        return [(a, b) for a, b in zip(firsts, lasts, strict=True) if a <= b]
