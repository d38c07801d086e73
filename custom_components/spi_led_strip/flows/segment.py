"""Adding and editing a segment."""

from typing import Any

from homeassistant.config_entries import (
    SOURCE_RECONFIGURE,
    ConfigSubentryFlow,
    SubentryFlowResult,
)
from homeassistant.const import CONF_NAME
from homeassistant.helpers.selector import BooleanSelector, TextSelector

from ..const import (
    CONF_FIRST_LED,
    CONF_LAST_LED,
    CONF_LED_COUNT,
    CONF_MIRROR,
    CONF_MORE_LEDS,
    CONF_REVERSE,
)
from ..settings.segments import segments_of
from ..strip.layout import Segment
from ..strip.names import key_of
from ..strip.runs import Run, free_runs, read_runs, write_runs
from .fields import Clearable, FormError, NameField, NumberField, shortened
from .form import answers_in, form_of, read_form

_MOST_RUNS = 100  # besides the first
_LONGEST_RUNS = 20 * _MOST_RUNS  # characters


class SegmentFlow(ConfigSubentryFlow):
    """One form, for a new segment or one that exists."""

    async def async_step_user(
        self, user_input: dict[str, Any] | None = None
    ) -> SubentryFlowResult:
        """Add a segment, offering the first free LEDs."""
        if not (free := self._free()):
            return self.async_abort(reason="no_free_leds")
        first, last = free[0]
        offer = {CONF_FIRST_LED: first, CONF_LAST_LED: last, CONF_REVERSE: False}
        return self._step("user", offer, user_input)

    async def async_step_reconfigure(
        self, user_input: dict[str, Any] | None = None
    ) -> SubentryFlowResult:
        """Edit a segment."""
        subentry = self._get_reconfigure_subentry()
        present = {CONF_NAME: subentry.title, **subentry.data}
        return self._step("reconfigure", present, user_input)

    @property
    def _led_count(self) -> int:
        return int(self._get_entry().data[CONF_LED_COUNT])

    def _step(
        self, step_id: str, values: dict[str, Any], user_input: dict[str, Any] | None
    ) -> SubentryFlowResult:
        led = NumberField(1, self._led_count)
        fields = {
            CONF_NAME: NameField(),
            CONF_FIRST_LED: led,
            CONF_LAST_LED: led,
            CONF_REVERSE: BooleanSelector(),
            "shape": {
                CONF_MORE_LEDS: Clearable(TextSelector()),
                CONF_MIRROR: BooleanSelector(),
            },
        }
        values, error = {CONF_MIRROR: False} | values, None
        if user_input is not None:
            try:
                data = values | read_form(fields, user_input)
                if data[CONF_NAME] != values.get(CONF_NAME):
                    self._check_name(data[CONF_NAME])
                return self._save(data)
            except FormError as refusal:
                error = refusal
        values |= answers_in(fields, user_input)
        return self.async_show_form(
            step_id=step_id,
            **form_of(fields, values, error, free=write_runs(self._free())),
        )

    def _save(self, data: dict[str, Any]) -> SubentryFlowResult:
        name = data.pop(CONF_NAME)
        first = Run(data[CONF_FIRST_LED], data[CONF_LAST_LED])
        if first.last < first.first:
            raise FormError(CONF_LAST_LED, "runs_backwards")
        more = _read_more(data.get(CONF_MORE_LEDS) or "")
        self._check_runs(name, [first, *more])
        data[CONF_MORE_LEDS] = write_runs(more)
        if self.source != SOURCE_RECONFIGURE:
            return self.async_create_entry(title=name, data=data)
        entry, subentry = self._get_entry(), self._get_reconfigure_subentry()
        return self.async_update_and_abort(entry, subentry, title=name, data=data)

    def _check_name(self, name: str) -> None:
        for other in self._others():
            if key_of(other.name) == key_of(name):
                raise FormError(CONF_NAME, "name_taken", segment=other.name)

    def _check_runs(self, name: str, runs: list[Run]) -> None:
        taken = [(other.name, run) for other in self._others() for run in other.runs]
        for index, run in enumerate(runs):
            field, key = (
                (CONF_MORE_LEDS, "run_overlaps") if index else ("base", "overlaps")
            )
            if min(run) < 1 or max(run) > self._led_count:
                raise FormError(field, "run_outside", run=run, last=self._led_count)
            for owner, other in taken:
                if run.overlaps(other):
                    raise FormError(field, key, run=run, segment=owner, other=other)
            taken.append((name, run))

    def _others(self) -> list[Segment]:
        own_id = self.context.get("subentry_id")
        return [s for s in segments_of(self._get_entry()) if s.id != own_id]

    def _free(self) -> list[Run]:
        """Return the runs that this segment may use."""
        taken = (run for segment in self._others() for run in segment.runs)
        return free_runs(taken, self._led_count)


def _read_more(text: str) -> list[Run]:
    if len(text) > _LONGEST_RUNS:
        raise FormError(
            CONF_MORE_LEDS, "too_many_runs", run=shortened(text), most=_MOST_RUNS
        )
    try:
        runs = read_runs(text)
    except ValueError as error:
        raise FormError(CONF_MORE_LEDS, "bad_run", run=shortened(str(error))) from error
    if len(runs) > _MOST_RUNS:
        raise FormError(
            CONF_MORE_LEDS, "too_many_runs", run=runs[_MOST_RUNS], most=_MOST_RUNS
        )
    return runs
