"""One controlled clock for Home Assistant's timers and the strips' threads."""

import asyncio
from datetime import UTC, datetime, timedelta
import math
import threading

from homeassistant.util.async_ import get_scheduled_timer_handles

# A Monday; Home Assistant's tests live in US/Pacific, where this is 06:00.
START = datetime(2026, 12, 21, 14, tzinfo=UTC)


def strip_threads():
    return [t for t in threading.enumerate() if t.name == "spi_led_strip"]


class Timeline:
    """Time passes only in advance, which lets everything run when it is due."""

    def __init__(self, loop, freezer):
        self._loop = loop
        self._freezer = freezer
        self._changed = threading.Condition()
        self._parked = {}  # thread: (when it wakes, what else wakes it)
        self.rewind()

    def rewind(self):
        """Go back to the start, while no timer or thread is waiting."""
        self._freezer.move_to(START)
        self.now = START.timestamp()
        self.when_settled = lambda now: None
        self.slept = 0.0  # in short sleeps, which hold no timer up

    def park(self, until=math.inf, unless=lambda: False):
        """Hold the calling thread until a time or a condition."""
        with self._changed:
            self._parked[threading.current_thread()] = until, unless
            self._changed.notify_all()
            self._changed.wait_for(lambda: self.now >= until or unless())
            del self._parked[threading.current_thread()]

    def notify(self):
        with self._changed:
            self._changed.notify_all()

    async def advance(self, seconds):
        end = self.now + seconds
        while True:
            await self.settle()
            if self.now >= end:
                return
            with self._changed:
                wakings = [until for until, _ in self._parked.values()]
                self.now = min(end, self.now + self._next_timer() + 1e-5, *wakings)
                passed = timedelta(seconds=self.now - START.timestamp())
                self._freezer.move_to(START + passed)
                self._changed.notify_all()

    async def settle(self):
        """Let the event loop and the threads do all that is due."""
        while True:
            with self._changed:
                while not all(map(self._rests, strip_threads())):
                    self._changed.wait(0.001)  # A thread that ends gives no notice.
            if not self._loop._ready and self._next_timer() >= 0:  # noqa: SLF001
                self.when_settled(self.now)
                return
            await asyncio.sleep(0)

    def _next_timer(self):
        """Return the seconds until the event loop's next timer."""
        timers = get_scheduled_timer_handles(self._loop)
        due = (timer.when() for timer in timers if not timer.cancelled())
        return min(due, default=math.inf) - self._loop.time()

    def _rests(self, thread):
        if thread not in self._parked:
            return False
        until, unless = self._parked[thread]
        return self.now < until and not unless()


class ControlledClock:
    """Stands in for a strip's clock."""

    def __init__(self, timeline):
        self._timeline = timeline
        self._interrupted = False

    def now(self):
        return self._timeline.now

    def sleep(self, seconds):
        self._timeline.slept += seconds

    def wait(self, until):
        self._timeline.park(until, lambda: self._interrupted)
        self._interrupted = False

    def interrupt(self):
        self._interrupted = True
        self._timeline.notify()
