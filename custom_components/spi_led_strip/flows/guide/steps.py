"""The guide's forms: the bus's timing, the colours, the length and the room."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping
from functools import partial
from typing import Any

from homeassistant.config_entries import ConfigFlow, ConfigFlowResult
from homeassistant.const import CONF_NAME
from homeassistant.data_entry_flow import AbortFlow
from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers.selector import (
    BooleanSelector,
    SelectSelectorMode,
    TextSelector,
)

from ...const import (
    CONF_CHIP,
    CONF_CUT_SEGMENTS,
    CONF_LAST_LED,
    CONF_LED_COUNT,
    CONF_REVERSE,
    CONF_SEEN,
    DOMAIN,
    MOST_FIRST_SEGMENTS,
    MOST_LEDS,
)
from ...runtime.assembly import build_wire
from ...settings.choices import Gaps
from ...settings.options import General, Room
from ...settings.segments import new_segment, runs_of
from ...strip.device.spi.bus import longest_strips
from ...strip.device.spi.host import read_buffer_size
from ...strip.runs import Run, free_runs
from ..checks import check_name_free
from ..draft import Draft
from ..fields import ChoiceField, Clearable, FormError, LedSlider, NameField
from ..form import Fields, answers_in, form_of, read_form, shown_with
from ..leds import Marks
from ..preview import PreviewFlow, View
from ..subject import existing_entry
from ..words import async_reason, async_words
from .search import Search, other_signal
from .texts import async_length_note, async_look_note
from .views import LOOK_LEDS, DraftLeds, length_view, look_view, room_view

_SLIDER_END = 1000  # LEDs; a longer slider is too coarse for a finger


class GuideSteps(PreviewFlow, ConfigFlow, ABC):
    """Fills a draft in from what its owner sees."""

    _draft: Draft
    _draft_leds: DraftLeds
    _search: Search
    _chosen_before: dict[str, Any]
    _next_led = 1  # the first that no run has yet

    @abstractmethod
    async def async_finish(self) -> ConfigFlowResult:
        """Go on with a draft whose hardware is known."""

    async def async_start_guide(self) -> ConfigFlowResult:
        """Begin with the draft's chip and colour order as the likeliest."""
        draft = self._draft
        self._draft_leds = DraftLeds(self.hass, draft)
        if draft.settings.address:  # The signal and the colours are the receiver's.
            return await self.async_step_length()
        self._chosen_before = draft.chosen
        self._search = Search(draft.data[CONF_CHIP], draft.settings.general.color_order)
        return await self.async_step_bus_timing()

    async def async_step_bus_timing(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Time the bus, and say what to change if it cannot be trusted."""
        timing = await self._draft_leds.async_time() if user_input is None else None
        if timing is None or timing.right:
            return await self.async_step_look()
        await self._draft_leds.async_release()
        words = "timing_slow" if timing.too_slow else "timing_fast"
        finding = await async_words(self.hass, words, percent=round(timing.ratio * 100))
        return self.async_show_form(
            step_id="bus_timing", last_step=False, **shown_with(None, finding=finding)
        )

    async def async_step_look(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Light one channel and ask what is seen, until the colour order is known."""
        draft, search, leds = self._draft, self._search, self._draft_leds
        if user_input is not None and not leds.failed:  # or there was nothing to see
            search.take(user_input[CONF_SEEN])
        draft.data[CONF_CHIP] = search.chip
        draft.chosen = self._chosen_before | {
            General.color_order.key: search.color_order
        }
        if search.other_signal:
            draft.chosen |= other_signal(draft.settings)
        if search.found:
            return await self.async_step_length()

        # Long frames darken LEDs that were left lit. But a WS2801 would take a clocked
        # frame's headers for light, so those stay short until the chip is known.
        leds.frame_length = LOOK_LEDS
        if not draft.settings.chip.has_dimming:
            leds.frame_length = min(await self._async_longest(), _SLIDER_END)
        words = "preview_look" if draft.node else f"preview_{search.expected}"
        seen = ChoiceField(CONF_SEEN, search.answers, SelectSelectorMode.LIST)
        return await self._async_show_lit(
            "look",
            {CONF_SEEN: seen},
            {},
            partial(look_view, search.die, words),
            None,
            note=await async_look_note(self.hass, search, draft),
            leds=LOOK_LEDS,
        )

    async def async_step_length(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Have a white LED moved to the strip's end."""
        draft, error, longest = self._draft, None, await self._async_longest()
        offered = min(draft.data[CONF_LED_COUNT], longest)
        end = min(max(_SLIDER_END, 2 * offered), longest)
        fields: dict[str, Any] = {CONF_LED_COUNT: LedSlider(1, MOST_LEDS, end)}
        if draft.entry and draft.entry.subentries:
            fields[CONF_CUT_SEGMENTS] = BooleanSelector()
        if user_input is not None:
            try:
                answers = read_form(fields, user_input)
                draft.data[CONF_LED_COUNT] = led_count = answers[CONF_LED_COUNT]
                draft.may_cut = answers.get(CONF_CUT_SEGMENTS, False)
                if led_count == end < longest:  # The slider ran out.
                    return await self.async_step_length()
                await draft.async_check_device(self.hass, led_count)
                draft.check_length()
            except FormError as refusal:
                error = FormError(CONF_LED_COUNT, refusal.key, **refusal.facts)
            else:
                return await self.async_step_room()

        self._draft_leds.frame_length = end
        values = {CONF_LED_COUNT: offered, CONF_CUT_SEGMENTS: draft.may_cut}
        return await self._async_show_lit(
            "length",
            fields,
            values | answers_in(fields, user_input),
            partial(length_view, longest, offered),
            error,
            note=await async_length_note(self.hass, draft, end, longest),
        )

    async def async_step_room(
        self, user_input: dict[str, Any] | None = None
    ) -> ConfigFlowResult:
        """Ask where the next run ends and what it is called, up to the strip's end."""
        draft, error = self._draft, None
        rest = Run(self._next_led, draft.data[CONF_LED_COUNT])
        # An answer is taken even if segments were added meanwhile, to be told of them.
        if user_input is None and (draft.has_segments or rest.first > rest.last):
            await self.async_end_preview()
            runs = (runs_of(segment["data"])[0] for segment in draft.named_runs)
            if draft.named_runs and free_runs(runs, rest.last):
                draft.chosen[Room.gaps.key] = Gaps.DARK
            return await self.async_finish()

        fields = {
            CONF_LAST_LED: LedSlider(*rest),
            CONF_NAME: Clearable(TextSelector()),
            CONF_REVERSE: BooleanSelector(),
        }
        values = {CONF_LAST_LED: rest.last, CONF_REVERSE: False}
        if user_input is not None:
            try:
                self._take_run(values | read_form(fields, user_input))
            except FormError as refusal:
                error = refusal
            else:
                return await self.async_step_room()
        words = "room_first" if rest.first == 1 else "room_next"
        return await self._async_show_lit(
            "room",
            fields,
            values | answers_in(fields, user_input),
            partial(room_view, rest),
            error,
            note=await async_words(self.hass, words),
            first=rest.first,
            led_count=rest.last,
        )

    def _take_run(self, answers: Mapping[str, Any]) -> None:
        named, run = self._draft.named_runs, Run(self._next_led, answers[CONF_LAST_LED])
        if name := (answers.get(CONF_NAME) or "").strip():
            check_name_free(
                NameField().read(CONF_NAME, name), (x["title"] for x in named)
            )
            if len(named) == MOST_FIRST_SEGMENTS:
                raise FormError(CONF_NAME, "too_many_segments", most=len(named))
            named.append(new_segment(name, run, reverse=answers[CONF_REVERSE]))
        self._next_led = run.last + 1

    async def _async_longest(self) -> int:
        """Return the most LEDs that the bus can drive with the draft's settings."""
        wire = build_wire(self._draft.settings)
        if not self._draft.node or (longest_ever := longest_strips(wire)[1]) is None:
            return self._draft.most_leds
        buffer_size = await self.hass.async_add_executor_job(read_buffer_size)
        return min(wire.longest_strip(buffer_size) or 1, longest_ever, MOST_LEDS)

    async def _async_show_lit(
        self,
        step_id: str,
        fields: Fields,
        values: Mapping[str, Any],
        view_of: Callable[[Mapping[str, Any]], View[Marks]],
        error: FormError | None,
        **facts: object,
    ) -> ConfigFlowResult:
        """Light the LEDs for a form, and show it. It says so if they cannot be lit."""

        def view_while_it_exists(typed: Mapping[str, Any]) -> View[Marks]:
            if entry := self._draft.entry:
                existing_entry(self.hass, entry.entry_id)
            return view_of(typed)

        self.async_offer_preview(self._draft_leds, view_while_it_exists)
        try:
            await self.async_light(values)
        except AbortFlow:
            raise
        except HomeAssistantError as fault:
            reason = await async_reason(self.hass, fault)
            error = error or FormError("base", "not_lit", reason=reason)
        return self.async_show_form(
            step_id=step_id,
            last_step=False,
            preview=DOMAIN,
            **form_of(fields, values, error, **facts),
        )
