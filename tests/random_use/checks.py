"""What must hold after each step."""

import logging
import math

from hypothesis.stateful import invariant

from homeassistant.helpers import issue_registry as ir
from tests.support.strip import DOMAIN

from .disk_checks import reports_of_copy
from .steps import Steps
from .wire_checks import check_strip


class Checks(Steps):
    def __init__(self, house, log):
        super().__init__(house)
        self._log, self._settled_calls = log, set()
        self._frames_checked, self._files_checked = {}, {}

    @invariant()
    def all_holds(self):
        self.end_step()
        for strip in self.house.strips:
            self._check_frames(strip)
            self._check_panels(strip)
            self._check_palettes(strip)
            self._check_presets(strip, strip.reports())
            assert strip.scenes.keys() == strip.presets.keys(), "the scenes differ"
            if self.is_at_rest:
                self.check_wire(strip)
                self._check_files(strip)
        self._check_contexts()
        self._check_complaints()

    def check_wire(self, strip):
        check_strip(self.house, strip, self.indicated(strip))

    def _check_frames(self, strip):
        """Check every frame since the last step, whatever made it."""
        first, limit = self._frames_checked.get(strip, (0, 0))
        if present := strip.entry.options["max_current_ma"]:
            present += strip.uncounted_ma
        self._frames_checked[strip] = len(strip.frames), present
        most = max(limit or math.inf, present or math.inf) if first else math.inf
        for frame in strip.frames[first:]:
            assert frame.milliamps <= most, "a frame is over the current limit"
        relay = self.house.relay
        if strip.powered_from is None and strip.frames and not relay.is_away:
            known_from = max(relay.moved_at, relay.troubled_at)
            assert strip.shown.time <= known_from, "an unpowered strip is written to"

    def _check_contexts(self):
        """Check that a change names the call that made it, and never an earlier one."""
        callers = self.house.callers
        strips = {strip.entry.entry_id: strip for strip in self.house.strips}
        for entry_id, state, calls in callers.take_changes():
            cause = next((x for x in callers.calls if x.caused(state)), None)
            says = f"{state.entity_id} puts a change down to {cause}, not to {calls}"
            assert cause not in self._settled_calls, says
            began = min((call.began for call in calls), default=0)
            if calls and self.nothing_intervenes(strips[entry_id], began):
                assert cause in calls, says
        if self.is_at_rest:
            self._settled_calls = set(callers.calls)

    def _check_panels(self, strip):
        for panel in strip.panels:
            width = strip.subentry(panel).data["panel_width"]
            rows, rest = divmod(len(strip.leds_of(panel)), width)
            assert (rows >= 2, rest) == (True, 0), "a panel is ragged"

    def _check_palettes(self, strip):
        for light in strip.lights:
            select = strip.style_entities(light)[2]
            offered = {x for x in strip.attributes(select)["options"] if x[0].isupper()}
            assert offered == self.house.palettes.keys(), "the palettes differ"

    def _check_presets(self, strip, reports):
        offered = {name for report in reports.values() for name in report["presets"]}
        assert offered == strip.presets.keys(), "the presets are not those saved"

    def _check_files(self, strip):
        """Check files whenever they, or what they should hold, have changed."""
        house = self.house
        is_current = self.disk_is_up_to_date() and not house.senders.are_heard
        reports = strip.reports() if is_current else None
        case = house.disk.files_of(strip.entry), reports
        if house.disk.is_full or case == self._files_checked.get(strip) or not case[0]:
            return
        self._files_checked[strip] = case
        copied = reports_of_copy(house, strip)
        self._check_presets(strip, copied)
        if reports:
            assert copied == reports, "the disk holds something else"

    def _check_complaints(self):
        for record in self._log.records:
            text = record.getMessage()
            assert "damaged" not in text, text
            is_expected = text.startswith("Saving file failed") or self.fault_at > 0
            assert record.levelno < logging.ERROR or is_expected, text
        self._log.clear()
        for domain, name in ir.async_get(self.house.hass).issues:
            if domain == DOMAIN:
                assert self.house.relay.is_away, f"the repair issue {name} has no cause"
