"""Time, as a strip's thread tells it and waits for it."""

from contextlib import suppress
import math
import threading
import time

# Tied to the calendar, so that an effect keeps its place over a restart. Taken once,
# so that all strips agree even if the calendar is corrected between their set-ups.
_EPOCH = time.time() - time.monotonic()


class Clock:
    """Seconds since 1970 that never jump, and a wait that another thread can end."""

    def __init__(self) -> None:
        # A bare lock, because an Event runs Python code on every wait.
        self._bell = threading.Lock()
        self._bell.acquire()

    def now(self) -> float:
        """Return the time."""
        return _EPOCH + time.monotonic()

    def sleep(self, seconds: float) -> None:
        """Let at least this long pass."""
        time.sleep(seconds)

    def wait(self, until: float) -> None:
        """Return at a time, or once interrupt has been called."""
        timeout = -1 if until == math.inf else max(0, until - self.now())
        self._bell.acquire(timeout=timeout)

    def interrupt(self) -> None:
        """End the present wait, or the next."""
        with suppress(RuntimeError):  # already rung
            self._bell.release()
