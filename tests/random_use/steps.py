"""Takes steps in the house, and checks after each that all holds."""

from dataclasses import dataclass
import logging
import math

from hypothesis.stateful import RuleBasedStateMachine, invariant

from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers import issue_registry as ir
from tests.support.strip import DOMAIN

from .disk_checks import reports_of_copy
from .wire_checks import check_strip

_SAVED_AFTER = 10  # seconds
_SAVED_AGAIN_AFTER = 61  # when a write has failed
_RELAY_LOADS_WITHIN = 61
_LONGEST_FADE = 0.5  # that any step asks for, without naming it to act()


@dataclass
class _Action:
    task: object
    began: float
    lasts: float  # on the LEDs, once it has returned


class Steps(RuleBasedStateMachine):
    """A step ends at rest, unless the next ones are to follow in a hurry."""

    def __init__(self, house, log):
        super().__init__()
        self.house, self._log = house, log
        self.hurried_steps, self.pause = 0, 0
        self.is_at_rest = True
        self.changed_at = self.disk_full_at = self.fault_at = -math.inf
        self._actions, self._moves_until = [], -math.inf
        self._unindicated_at = {}
        self._frames_checked, self._files_checked, self._reports = {}, {}, None

    def indicated(self, strip):
        """Return the light of each LED that an indicator covers; None, if it may."""
        return {}

    def teardown(self):
        if self.house.hass:
            self.fault_at = self.house.now  # for the actions that this cuts short
            self.house.move_out()
            self._collect_actions()

    def act(self, coroutine, lasts=0):
        """Begin an action. Return whether it is known to have worked."""
        began = self.house.now
        task = self.house.begin(coroutine)
        self._actions.append(_Action(task, began, lasts))
        if not self.hurried_steps:
            self.house.wait_until(task.done, "an action never returns")
        return task.done() and not task.exception()

    def nothing_intervenes(self, strip, since):
        """Return whether only commands have changed a strip's lights since a time."""
        senders, relay = self.house.senders, self.house.relay
        return (
            (relay.worked_since(since) or not strip.is_on_relay)
            and not (senders.are_heard and strip.entry.options["live_input"] != "off")
            and self.fault_at < since
        )

    def disk_is_up_to_date(self):
        now = self.house.now
        return not self.house.disk.is_full and now > max(
            self.changed_at + _SAVED_AFTER, self.disk_full_at + _SAVED_AGAIN_AFTER
        )

    def come_to_rest(self):
        house = self.house
        self.hurried_steps = 0
        house.wait_until(
            lambda: all(x.task.done() for x in self._actions), "an action never returns"
        )
        self._collect_actions()
        while True:
            house.wait_until(
                self._lit_strips_have_power,
                "a lit strip has no power",
                30 + _RELAY_LOADS_WITHIN * house.relay.is_away,
            )
            moved = house.relay.moved_at
            until = (
                self._moves_until,
                house.relay.moves_until,
                house.senders.heard_until,
            )
            house.wait(max(house.now, *until) - house.now + 2 * _LONGEST_FADE + 0.1)
            is_still = (
                moved == house.relay.moved_at and house.relay.moves_until < house.now
            )
            if is_still and self._lit_strips_have_power():
                break
        self.is_at_rest = True

    @invariant()
    def all_holds(self):
        house = self.house
        if self.hurried_steps:
            self.hurried_steps, self.is_at_rest = self.hurried_steps - 1, False
            house.wait(self.pause)
            self._collect_actions()
        else:
            self.come_to_rest()
        if (reports := [strip.reports() for strip in house.strips]) != self._reports:
            self._reports, self.changed_at = reports, max(self.changed_at, house.now)
        for strip in house.strips:
            self._check_frames(strip)
            self._check_presets(strip, strip.reports())
            assert strip.scenes.keys() == strip.presets.keys(), "the scenes differ"
            if self.is_at_rest:
                check_strip(house, strip, self.indicated(strip))
                self._check_files(strip)
        self._check_complaints()

    def _collect_actions(self):
        house = self.house
        for action in [x for x in self._actions if x.task.done()]:
            self._actions.remove(action)
            self._moves_until = max(self._moves_until, house.now + action.lasts)
            self.changed_at = house.now
            if action.task.cancelled():  # by a restart
                continue
            error = action.task.exception()
            has_cause = not house.relay.worked_since(action.began)
            has_cause |= self.fault_at >= action.began
            if error and not (has_cause and isinstance(error, HomeAssistantError)):
                raise error

    def _lit_strips_have_power(self):
        lit = [strip for strip in self.house.strips if self._is_lit(strip)]
        return all(strip.is_driven for strip in lit)

    def _is_lit(self, strip):
        """Unlike a light, an indicator reports nothing when its supply has failed."""
        if not any(x is not None for x in self.indicated(strip).values()):
            self._unindicated_at[strip] = self.house.now
        elif self.house.relay.worked_since(self._unindicated_at.get(strip, -math.inf)):
            return True
        return strip.state() == "on"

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
