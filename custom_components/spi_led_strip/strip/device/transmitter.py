"""Sends frames by the LEDs' rules, and accounts for what was sent."""

from dataclasses import dataclass
import math
from typing import NamedTuple

from ..wire.output import Frame
from .bus import Bus
from .clock import Clock
from .fault import BusError, Cause

HUNG_SECONDS = 4
_WAKE_SECONDS = 0.001
_CHECK_SECONDS = 1  # between looks at the bus's settings while something moves


class Shown(NamedTuple):
    """The frame on the LEDs, and the charge that they drew before it."""

    frame: Frame
    since: float
    earlier_mas: float  # milliampere-seconds

    def charge_mas(self, now: float) -> float:
        """Return all that the LEDs have drawn."""
        return self.earlier_mas + self.frame.load.milliamps * max(0, now - self.since)


@dataclass
class Counts:
    """Running totals, for diagnostics."""

    frames_sent: int = 0
    frames_unchanged: int = 0
    wake_repeats: int = 0
    write_seconds: float = 0


class Transmitter:
    """One thread calls its methods; any may read its attributes."""

    def __init__(
        self, bus: Bus, clock: Clock, refresh_interval: float, frame_interval: float = 0
    ) -> None:
        """Given the time between frames, it repaints a frame early and never late."""
        self.bus = bus
        self.counts = Counts()
        self.shown: Shown | None = None
        self.repaint_due = math.inf
        self._clock = clock
        self._refresh_interval = refresh_interval or math.inf
        self._frame_interval = frame_interval
        self._open = False
        self._check_due = 0.0
        self._busy_since = math.inf

    @property
    def hung(self) -> bool:
        """Return whether the bus has been keeping its thread for too long."""
        return self._clock.now() - self._busy_since >= HUNG_SECONDS

    def send(
        self, frame: Frame, now: float, *, new_picture: bool, lasting: bool = False
    ) -> None:
        """Bring the LEDs to a frame, opening the bus if need be.

        A lasting frame is one that will not change by itself.
        """
        self._busy_since = began = self._clock.now()
        was_open = self._open
        try:
            self._send(frame, now, began, new_picture)
        except BusError as fault:
            if not (was_open and fault.cause is Cause.MISSING):
                raise
            # The device that went may be back already, behind a new node.
            self.bus.close()
            self._open = False
            self._send(frame, now, began, new_picture)
        self._busy_since = math.inf

    def close(self) -> None:
        """Close the bus, and stop trusting what the LEDs were last sent."""
        self._open = False
        self.bus.close()
        self._busy_since = math.inf

    def end(self, kept: int) -> None:
        """Close the bus, of whose LEDs only the first so many will be driven again."""
        self.close()

    def account(self, frame: Frame, now: float) -> None:
        """Note that the LEDs draw a frame's current from now on."""
        self.shown = Shown(frame, now, self.shown.charge_mas(now) if self.shown else 0)

    def _send(self, frame: Frame, now: float, began: float, new_picture: bool) -> None:
        repaint = now + self._frame_interval >= self.repaint_due
        before = self.shown.frame if self._open and self.shown else None
        if not self._open:
            self.bus.open()
            self._open, self._check_due = True, now + _CHECK_SECONDS
        elif new_picture or repaint or now >= self._check_due:
            self._check_due = now + _CHECK_SECONDS
            if self.bus.restore_settings():
                before = None  # The LEDs may have been sent anything.
        if before and before.data == frame.data and not repaint:
            self.counts.frames_unchanged += 1
            self.account(frame, now)
            return

        self.bus.write(frame.wake_data or frame.data)
        if frame.chip.latch_seconds:
            self._clock.sleep(frame.chip.latch_seconds)
        if frame.wakes(before):
            self._clock.sleep(_WAKE_SECONDS)
            self.bus.write(frame.data)
            self.counts.wake_repeats += 1
        ended = self._clock.now()
        self.account(frame, ended)
        if ended - began >= HUNG_SECONDS:  # There is no telling what arrived.
            raise BusError(Cause.HUNG)
        self.repaint_due = now + self._refresh_interval
        self.counts.frames_sent += 1
        self.counts.write_seconds += ended - began
