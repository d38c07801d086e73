"""Reads an entity's state as the length that its indicator lights."""

from contextlib import suppress
import math

import voluptuous as vol

from homeassistant.const import STATE_UNAVAILABLE, STATE_UNKNOWN
from homeassistant.core import State
from homeassistant.helpers import config_validation as cv
from homeassistant.util import dt as dt_util

from ..strip.render.bars import Bar
from .saved import IndicatorMemory
from .settings import Indicator, Shows

TIMER_DOMAIN = "timer"
NO_VALUE = STATE_UNAVAILABLE, STATE_UNKNOWN

_MARGIN_SECONDS = 0.001  # so that rounding cannot leave the LED lit when it is due


def number_in(state: State) -> float | None:
    """Return the number that a state is."""
    with suppress(ValueError):
        if math.isfinite(number := float(state.state)):
            return number
    return None


def time_in(text: object) -> float | None:
    """Return the timestamp that a text is. One with no zone is the home's."""
    with suppress(ValueError, OverflowError):
        if isinstance(text, str) and (time := dt_util.parse_datetime(text)):
            return dt_util.as_utc(time).timestamp()
    return None


class Gauge:
    """One indicator's reading."""

    def __init__(self, indicator: Indicator, memory: IndicatorMemory) -> None:
        self.indicator, self.memory = indicator, memory
        self.bar: Bar | None = None
        self.holds = math.inf  # seconds for which the bar does, with no new state
        self._states = {_key(state) for state in indicator.states}
        self._was_idle = False

    def read(self, state: State | None, now: float) -> None:
        """Take the entity's present state."""
        self.holds, length = math.inf, 0.0
        if state and state.state not in NO_VALUE:
            length = self._length(state, now)
        self._was_idle |= bool(state and state.state == STATE_UNKNOWN)
        self.bar = self.bar_of(length) if length and self.memory.on else None
        if not self.memory.on:
            self.holds = math.inf

    def bar_of(self, length: float) -> Bar:
        """Return what the indicator shows at a length."""
        x = self.indicator
        return Bar(
            x.run, length, x.tint, x.brightness, x.full_tint, x.waveform, x.while_off
        )

    def _length(self, state: State, now: float) -> float:
        indicator, leds = self.indicator, self.indicator.run.length
        match indicator.shows:
            case Shows.STATE:
                return leds * (_key(state.state) in self._states)
            case Shows.BAR:
                if (value := number_in(state)) is None:
                    return 0
                share = (value - indicator.empty) / (indicator.full - indicator.empty)
                return round(min(max(share, 0), 1) * leds, 2)
            case Shows.COUNTDOWN if state.domain == TIMER_DOMAIN:
                return self._timer(state, now)
            case Shows.COUNTDOWN:
                return self._end_time(state, now)

    def _timer(self, state: State, now: float) -> int:
        seconds = _seconds_in(state.attributes.get("duration"))
        if state.state == "paused":
            return self._left(_seconds_in(state.attributes.get("remaining")), seconds)
        ends = time_in(state.attributes.get("finishes_at"))
        return self._running(ends, seconds, now) if ends else 0

    def _end_time(self, state: State, now: float) -> int:
        """Count down from when an end was first told, however often it is corrected."""
        if (ends := time_in(state.state)) is None or ends <= now:
            self.memory = IndicatorMemory(self.memory.on)
            return 0
        began, before = self.memory.began, self.memory.ends
        told = state.last_changed.timestamp()
        corrected = before and told < before and not self._was_idle
        if began is None or not (ends == before or corrected):
            began = told
        self._was_idle = False
        self.memory = IndicatorMemory(self.memory.on, began, ends)
        return self._running(ends, ends - began, now)

    def _running(self, ends: float, seconds: float, now: float) -> int:
        if leds := self._left(ends - now, seconds):
            last_goes = ends - (leds - 1) * seconds / self.indicator.run.length
            self.holds = last_goes - now + _MARGIN_SECONDS
        return leds

    def _left(self, remaining: float, seconds: float) -> int:
        """Return whole LEDs, so that a long countdown sends few frames."""
        if min(remaining, seconds) <= 0:
            return 0
        return math.ceil(min(remaining / seconds, 1) * self.indicator.run.length)


def _key(state: str) -> str:
    return state.strip().casefold().replace(" ", "_")


def _seconds_in(period: object) -> float:
    with suppress(vol.Invalid, OverflowError):
        return float(cv.time_period(period).total_seconds())
    return 0
