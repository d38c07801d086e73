"""Adding and editing a segment."""

from collections.abc import Mapping
from contextlib import suppress
from functools import cached_property, partial
from typing import Any

from homeassistant.config_entries import (
    SOURCE_RECONFIGURE,
    ConfigSubentry,
    SubentryFlowResult,
)
from homeassistant.const import CONF_NAME
from homeassistant.helpers.selector import BooleanSelector, TextSelector

from ..const import (
    CONF_FIRST_LED,
    CONF_LAST_LED,
    CONF_LED_COUNT,
    CONF_LEDS_PER_STEP,
    CONF_MIRROR,
    CONF_MORE_LEDS,
    CONF_PANEL_WIDTH,
    CONF_REVERSE,
    CONF_TAKE_LEDS,
    DOMAIN,
    MOST_LEDS,
    SUBENTRY_SEGMENT,
)
from ..settings.options import Room
from ..settings.segments import runs_of, with_runs
from ..settings.strip import Settings
from ..strip.runs import Run, free_runs, read_runs, write_runs
from .checks import check_name_free
from .cutting import MOST_RUNS, async_cut, cuts_for_runs
from .fields import (
    Clearable,
    FormError,
    LedSlider,
    NameField,
    NumberField,
    field_for,
    shortened,
)
from .form import Fields, OpenSection, form_of, read_unfinished
from .leds import Marks, StripLeds, view_of_runs
from .panel import PANEL_DEFAULTS, PANEL_FIELDS, check_panel, view_of_panel
from .preview import View
from .subject import Edits, SubentryFlow
from .words import async_words

_LONGEST_RUNS = 20 * MOST_RUNS  # characters
_DEFAULTS = {
    CONF_REVERSE: False,
    CONF_MIRROR: False,
    CONF_LEDS_PER_STEP: 1,
    CONF_TAKE_LEDS: False,
    **PANEL_DEFAULTS,
}


class SegmentFlow(SubentryFlow):
    """One form, for a new segment or one that exists."""

    def __init__(self) -> None:
        self._edits = Edits()

    async def async_step_user(
        self, user_input: dict[str, Any] | None = None
    ) -> SubentryFlowResult:
        """Add a segment."""
        return await self._async_step("user", {}, user_input)

    async def async_step_reconfigure(
        self, user_input: dict[str, Any] | None = None
    ) -> SubentryFlowResult:
        """Edit a segment."""
        subentry = self._get_reconfigure_subentry()
        stored = {CONF_NAME: subentry.title, **subentry.data}
        return await self._async_step("reconfigure", stored, user_input)

    @property
    def _led_count(self) -> int:
        return int(self._get_entry().data[CONF_LED_COUNT])

    @cached_property
    def _strip_leds(self) -> StripLeds:
        return StripLeds(self._get_entry())

    def _fields(self, settings: Settings, *, is_panel: bool = False) -> Fields:
        led = LedSlider(1, settings.led_count)
        return {
            CONF_NAME: NameField(),
            CONF_FIRST_LED: led,
            CONF_LAST_LED: led,
            CONF_REVERSE: BooleanSelector(),
            **({CONF_TAKE_LEDS: BooleanSelector()} if self._others() else {}),
            Room.gaps.key: field_for(Room.gaps, settings.hardware),
            "shape": {
                CONF_MORE_LEDS: Clearable(TextSelector()),
                CONF_MIRROR: BooleanSelector(),
            },
            "steps": {CONF_LEDS_PER_STEP: NumberField(0, MOST_LEDS)},
            "panel": OpenSection(PANEL_FIELDS) if is_panel else PANEL_FIELDS,
        }

    async def _async_step(
        self, step_id: str, stored: dict[str, Any], user_input: dict[str, Any] | None
    ) -> SubentryFlowResult:
        settings, error = Settings.of(self._get_entry()), None
        fields = self._fields(settings)
        if user_input is not None:
            try:
                return self._save(stored, self._edits.read(fields, user_input))
            except FormError as refusal:
                error = refusal
        present = _DEFAULTS | {Room.gaps.key: settings.room.gaps} | stored
        # A new segment is to get the LEDs that its form showed, changed or not.
        offer = {} if stored else self._offer()
        values = offer | self._edits.show(present, fields, user_input)
        fields = self._fields(settings, is_panel=bool(values.get(CONF_PANEL_WIDTH)))
        view_of = partial(self._view, offer | present)
        self.async_offer_preview(self._strip_leds, view_of)
        free = write_runs(self._free()) or await async_words(self.hass, "none")
        return self.async_show_form(
            step_id=step_id, preview=DOMAIN, **form_of(fields, values, error, free=free)
        )

    def _offer(self) -> dict[str, Any]:
        """Return the first free LEDs, or else half of the longest run."""
        if free := self._free():
            first, last = free[0]
        else:
            run = max((run for _, run in self._taken()), key=lambda run: run.length)
            first, last = min(run) + run.length // 2, max(run)
        return {CONF_FIRST_LED: first, CONF_LAST_LED: last}

    def _save(
        self, stored: Mapping[str, Any], changes: dict[str, Any]
    ) -> SubentryFlowResult:
        may_take = changes.pop(CONF_TAKE_LEDS, False)
        gaps = changes.pop(Room.gaps.key, None)
        data = _without_empty({CONF_REVERSE: False, **stored, **changes})
        name = data.pop(CONF_NAME)
        if name != stored.get(CONF_NAME):
            check_name_free(name, (other.title for other in self._others()))
        first = Run(data[CONF_FIRST_LED], data[CONF_LAST_LED])
        # A cut can leave a segment whose first run is one that falls.
        fell = bool(stored) and stored[CONF_LAST_LED] < stored[CONF_FIRST_LED]
        if first.last < first.first and not fell:
            raise FormError(CONF_LAST_LED, "runs_backwards")
        runs = [first, *_read_more(data.get(CONF_MORE_LEDS, ""))]
        self._check_runs(name, runs, [] if may_take else self._taken())
        data[CONF_MORE_LEDS] = write_runs(runs[1:])
        check_panel(data)

        entry = self._get_entry()
        async_cut(self.hass, entry, cuts_for_runs(self._others(), runs))
        if gaps:
            options = entry.options | {Room.gaps.key: gaps}
            self.hass.config_entries.async_update_entry(entry, options=options)
        if self.source != SOURCE_RECONFIGURE:
            return self.async_create_entry(title=name, data=data)
        subentry = self._get_reconfigure_subentry()
        return self.async_update_and_abort(entry, subentry, title=name, data=data)

    def _view(self, shown: Mapping[str, Any], typed: Mapping[str, Any]) -> View[Marks]:
        """Return the view of the fields as they are, on the strip as it is now."""
        if self.source == SOURCE_RECONFIGURE:
            self._get_reconfigure_subentry()  # Raises if it has been deleted.
        settings = Settings.of(self._get_entry())
        data = _without_empty(
            {**shown, **read_unfinished(self._fields(settings), typed)}
        )
        led, more = LedSlider(1, settings.led_count), []
        ends = CONF_FIRST_LED, CONF_LAST_LED
        first = Run(*(led.nearest(typed.get(end), shown[end]) for end in ends))
        with suppress(FormError):  # It is still being typed.
            more = _read_more(data.get(CONF_MORE_LEDS, ""))
        more = [run for run in more if 1 <= min(run) <= max(run) <= settings.led_count]
        if CONF_PANEL_WIDTH in data:
            return view_of_panel(with_runs(data, [first, *more]))
        return view_of_runs(first, *more)

    def _check_runs(
        self, name: str, runs: list[Run], taken: list[tuple[str, Run]]
    ) -> None:
        for index, run in enumerate(runs):
            field, key = (
                (CONF_MORE_LEDS, "run_overlaps") if index else ("base", "overlaps")
            )
            if min(run) < 1 or max(run) > self._led_count:
                raise FormError(field, "run_outside", run=run, last=self._led_count)
            for owner, other in taken:
                if run.overlaps(other):
                    raise FormError(field, key, run=run, segment=owner, other=other)
            for other in runs[:index]:
                if run.overlaps(other):
                    raise FormError(
                        field, "run_repeats", run=run, segment=name, other=other
                    )

    def _others(self) -> list[ConfigSubentry]:
        segments = self._get_entry().get_subentries_of_type(SUBENTRY_SEGMENT)
        own_id = self.context.get("subentry_id")
        return [segment for segment in segments if segment.subentry_id != own_id]

    def _taken(self) -> list[tuple[str, Run]]:
        """Return the other segments' runs, each with its segment's name."""
        return [(x.title, run) for x in self._others() for run in runs_of(x.data)]

    def _free(self) -> list[Run]:
        """Return the runs that this segment may use."""
        return free_runs((run for _, run in self._taken()), self._led_count)


def _without_empty(data: Mapping[str, Any]) -> dict[str, Any]:
    return {name: value for name, value in data.items() if value is not None}


def _read_more(text: str) -> list[Run]:
    if len(text) > _LONGEST_RUNS:
        raise FormError(
            CONF_MORE_LEDS, "too_many_runs", run=shortened(text), most=MOST_RUNS
        )
    try:
        runs = read_runs(text)
    except ValueError as error:
        raise FormError(CONF_MORE_LEDS, "bad_run", run=shortened(str(error))) from error
    if len(runs) > MOST_RUNS:
        raise FormError(
            CONF_MORE_LEDS, "too_many_runs", run=runs[MOST_RUNS], most=MOST_RUNS
        )
    return runs
