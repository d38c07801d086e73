"""The thread that renders a strip's frames and writes them."""

from collections import deque
from collections.abc import Callable, Iterator
import math
import threading
from typing import NamedTuple

from ..render.picture import Composer, Picture
from ..wire.output import Frame, Output
from .bus import BusError, Cause
from .clock import Clock
from .transmitter import Transmitter

RETRY_SECONDS = 2

# After a sleep the CPU's caches are cold, and a frame costs several times what the
# next one does. So frames are rendered in short runs.
_AHEAD_FRAMES = 6
_AHEAD_WORK_SECONDS = 0.002

# Called on the thread with the latest picture's number, and the fault if it failed.
type Report = Callable[[int, BusError | None], None]


class _Order(NamedTuple):
    number: int
    picture: Picture | None
    last: bool = False


class _Rendered(NamedTuple):
    frame: Frame
    time: float  # that it shows
    changes: float  # when the picture next does

    @property
    def moves(self) -> bool:
        return self.changes <= self.time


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
        self.frames_rendered = 0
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
            except Exception as error:
                self.transmitter.close()
                self._report(order.number, _as_fault(error))
                if not order.last:
                    self._wait(order, self.clock.now() + RETRY_SECONDS)
            if order.last:
                break
        self.transmitter.close()

    def _play(self, order: _Order, composer: Composer) -> None:
        """Send a picture's frames until it is replaced."""
        ahead: deque[_Rendered] = deque()
        reported, was_resting = False, True
        while self._order is order:
            now = self.clock.now()
            while ahead and now - ahead[0].time >= self.frame_interval:
                ahead.popleft()  # Its turn has been missed.
            current = ahead.popleft() if ahead else self._render(composer, now)
            self.transmitter.send(current.frame, now)

            resting = current.changes == math.inf
            if not reported or (resting and not was_resting):
                self._report(order.number, None)
            reported, was_resting = True, resting
            if order.last:
                return
            if current.moves:
                due = current.time + self.frame_interval
                ahead = ahead or deque(self._render_ahead(order, composer, due))
            else:
                due = min(current.changes, self.transmitter.repaint_due)
            self._wait(order, due)

    def _render(self, composer: Composer, time: float) -> _Rendered:
        began = self.clock.now()
        light, changes = composer.draw(time)
        frame = self.output.encode(light)
        self.frames_rendered += 1
        self.render_seconds += self.clock.now() - began
        return _Rendered(frame, time, changes)

    def _render_ahead(
        self, order: _Order, composer: Composer, due: float
    ) -> Iterator[_Rendered]:
        """Render the next few frames, if there is time to spare before the first."""
        deadline = min(due, self.clock.now() + _AHEAD_WORK_SECONDS)
        for step in range(_AHEAD_FRAMES):
            if self._order is not order or self.clock.now() >= deadline:
                return
            yield (rendered := self._render(composer, due + step * self.frame_interval))
            if not rendered.moves:
                return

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
