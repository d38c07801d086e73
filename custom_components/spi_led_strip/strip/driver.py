"""The thread that renders a strip's frames and writes them."""

from collections.abc import Callable
import math
import threading
from typing import NamedTuple

from .bus import BusError, Cause
from .clock import Clock
from .output import Output
from .picture import Composer, Picture
from .transmitter import Transmitter

RETRY_SECONDS = 2

# Called on the thread with the latest picture's number, and the fault if it failed.
type Report = Callable[[int, BusError | None], None]


class _Order(NamedTuple):
    number: int
    picture: Picture | None
    last: bool = False


class Driver:
    """Shows the latest picture it was given, and sleeps while that stands still.

    It reports a picture's first frame, its coming to rest, each fault and a recovery.
    """

    def __init__(
        self,
        output: Output,
        transmitter: Transmitter,
        clock: Clock,
        frame_rate: float,
        report: Report,
    ) -> None:
        self.frame_interval = max(1 / frame_rate, output.wire.frame_seconds)
        self.render_seconds = 0.0
        self.output = output
        self.transmitter = transmitter
        self.clock = clock
        self._report = report
        # Replaced, never queued: of pictures that outrun the frames, the last wins.
        self._order = _Order(0, None)
        # A daemon, so that a hung write cannot hold up shutdown.
        self._thread = threading.Thread(
            target=self._run, name="spi_led_strip", daemon=True
        )

    def show(self, picture: Picture, *, last: bool = False) -> int:
        """Hand over a picture; return the number that reports will give it.

        A last picture gets one frame, and then the thread ends.
        """
        self._order = _Order(self._order.number + 1, picture, last)
        if self._thread.ident is None:
            self._thread.start()
        else:
            self.clock.interrupt()
        return self._order.number

    def stop(self) -> None:
        """End the thread with no further frame."""
        self._order = _Order(self._order.number, None)
        self.clock.interrupt()

    def join(self) -> None:
        """Wait for the thread to end, but not for a hung bus."""
        if self._thread.is_alive():
            self._thread.join(1 + 4 * self.output.wire.frame_seconds)

    def _run(self) -> None:
        while (order := self._order).picture:
            try:
                self._play(order, Composer(order.picture))
            except Exception as error:  # noqa: BLE001 - reported, then tried again
                self.transmitter.close()
                self._report(order.number, _as_fault(error))
                if not order.last:
                    self._wait(order, self.clock.now() + RETRY_SECONDS)
            if order.last:
                break
        self.transmitter.close()

    def _play(self, order: _Order, composer: Composer) -> None:
        """Send a picture's frames until it is replaced."""
        clock, transmitter = self.clock, self.transmitter
        due, reported, resting = -math.inf, False, True
        while self._order is order:
            now = clock.now()
            light, changes = composer.draw(now)
            frame = self.output.encode(light)
            self.render_seconds += clock.now() - now
            transmitter.send(frame, now)

            was_resting, resting = resting, changes == math.inf
            if not reported or (resting and not was_resting):
                self._report(order.number, None)
                reported = True
            if order.last:
                return
            if changes > now:
                due = min(changes, transmitter.repaint_due)
            else:  # Keep the beat, unless a whole frame has been missed.
                on_beat = now - due < self.frame_interval
                due = (due if on_beat else now) + self.frame_interval
            self._wait(order, due)

    def _wait(self, order: _Order, until: float) -> None:
        # An interrupt may be left over from the order that is already playing.
        while self._order is order and self.clock.now() < until:
            self.clock.wait(until)


def _as_fault(error: Exception) -> BusError:
    if isinstance(error, BusError):
        return error
    fault = BusError(Cause.UNEXPECTED, error=repr(error))
    fault.__cause__ = error
    return fault
