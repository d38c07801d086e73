"""Puts the packets of a frame together, and tells when it is whole."""

from collections.abc import Callable
import math

from .feed import Pixels

type Bytes = bytes | memoryview

_BETWEEN_FRAMES = 0.003  # seconds; a frame's own packets follow closer than this
_PATIENCE, _LONG_PATIENCE = 0.05, 0.5  # seconds, for the rest of a frame
_MEMORY = 1  # seconds for which a piece is expected after it was last sent


class Assembler:
    """Holds one strip's share of a stream. Pieces that are not sent again stay.

    Senders mark the end of a frame with a push, or not at all. Without one, a frame is
    whole once it has the pieces of those before it, or when the next one begins.
    """

    def __init__(
        self, first_pixel: int, led_count: int, show: Callable[[Pixels], None]
    ) -> None:
        self._first_pixel, self._led_count, self._show = first_pixel, led_count, show
        self.due = math.inf  # when to give up on the rest of a frame
        self._channels = 0
        self._buffer = bytearray()
        self._pending: set[int] = set()  # by offset, as all pieces are known
        self._covered = 0
        self._known: dict[int, float] = {}  # with when each last came
        self._learned = self._pushes = self._push_put_off = self._push_missed = False
        self._may_be_cut = False
        self._last = 0, 0.0  # the latest piece, and when it came
        self._forget_at = 0.0

    def restart(self) -> None:
        """Forget the last sender's habits and its pixels."""
        self._channels = 0
        self._drop()

    def resume(self, pixels: Pixels) -> None:
        """Go on from a frame, whose pixels stay until they are sent again."""
        data, self._channels = pixels.fitted(self._led_count)
        self._buffer = bytearray(data)

    def doubt(self) -> None:
        """Note that the next frame may lack its start, and is not to show torn."""
        self._may_be_cut = True

    def piece_at(self, offset: int, length: int, channels: int) -> int | None:
        """Return where some of a stream's bytes begin on this strip, if they do."""
        start = offset - self._first_pixel * channels
        piece, end = max(start, 0), min(start + length, self._led_count * channels)
        return piece if piece < end else None

    def has(self, piece: int | None) -> bool:
        """Return whether a piece of the unfinished frame has come."""
        return piece in self._pending

    def put(self, offset: int, data: Bytes, channels: int, now: float) -> bool:
        """Take some of a stream's bytes; return whether any are this strip's."""
        size, start = self._led_count * channels, offset - self._first_pixel * channels
        if start < 0:
            data, start = data[-start:], 0
        if not (data := data[: max(size - start, 0)]):
            return False
        if channels != self._channels:
            self._drop()
            self._known, self._learned, self._pushes = {}, False, False
            self._channels, self._buffer = channels, bytearray(size)
        last, then = self._last
        if start in self._pending or (
            self._pending and start < last and now - then > _BETWEEN_FRAMES
        ):
            self._next_frame_begins()

        self._buffer[start : start + len(data)] = data
        self._pending.add(start)
        self._covered += len(data)
        self._known[start], self._last = now, (start, now)
        patient = self._pushes or self._is_cut()
        self.due = now + (_LONG_PATIENCE if patient else _PATIENCE)
        if not self._pushes and self._is_whole():
            self._finish()
        return True

    def push(self, now: float, *, more_may_follow: bool) -> None:
        """Show the frame. OpenRGB pushes every packet, so a full one may not end it."""
        self._pushes, self._push_missed = True, False
        if not self._pending:
            return
        if self._is_whole() or not (more_may_follow or self._is_cut()):
            self._finish()
        else:
            self._push_put_off = True
            if not self._is_cut():
                self.due = now + _PATIENCE

    def give_up(self) -> None:
        """Show what has come, as the rest is overdue."""
        self._pushes = self._push_put_off
        self._finish()

    def _is_whole(self) -> bool:
        return self._covered >= len(self._buffer) or (
            self._learned and len(self._pending) >= len(self._known)
        )

    def _is_cut(self) -> bool:
        return self._may_be_cut and 0 not in self._pending

    def _next_frame_begins(self) -> None:
        if self._may_be_cut:
            self._may_be_cut = False
            self._drop()
        elif self._pushes and not (self._push_put_off or self._push_missed):
            # Its last packet was lost, and it would show torn. Twice is a habit.
            self._push_missed = True
            self._drop()
        else:
            self.give_up()

    def _finish(self) -> None:
        self._learned, self._may_be_cut = True, False
        if (now := self._last[1]) >= self._forget_at:
            self._forget_at = now + _MEMORY
            self._known = {k: at for k, at in self._known.items() if now - at < _MEMORY}
        self._drop()
        self._show(Pixels(bytes(self._buffer), self._channels))

    def _drop(self) -> None:
        self._pending.clear()
        self._covered, self._push_put_off, self.due = 0, False, math.inf
