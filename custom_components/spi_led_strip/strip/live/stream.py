"""One strip's stream, from its first frame to its end."""

import math
from typing import Protocol

from .assembler import Bytes
from .ddp import DdpReader
from .e131 import E131Reader
from .feed import Feed, Pixels
from .reader import LiveSettings, Reader, Verdict

READERS: dict[str, type[DdpReader | E131Reader]] = {
    "ddp": DdpReader,
    "e131": E131Reader,
}

_SILENCE = 2.5  # seconds after which a stream whose frame is held counts as over


class Listener(Protocol):
    """Hears of a stream, on the receiver's thread."""

    def began(self, feed: Feed) -> None:
        """Take a stream's first frame."""

    def advanced(self) -> None:
        """Note that the feed has a newer frame."""

    def ended(self, *, held: bool) -> None:
        """Note that the stream is over, and whether its last frame is to stay."""

    def refused(self, host: str) -> None:
        """Note the first packet from a sender that is not named."""


class Stream:
    """Only the receiver's thread calls its methods."""

    def __init__(self, settings: LiveSettings, listener: Listener) -> None:
        self.settings = settings
        self.reader: Reader = READERS[settings.protocol](settings, self._show)
        self.port = settings.port or self.reader.port
        self.packets = dict.fromkeys(Verdict, 0)
        self.frames = 0
        self._listener = listener
        self._feed: Feed | None = None
        self._ends = math.inf

    @property
    def due(self) -> float:
        """Return when to call tick, if no packet comes."""
        return min(self.reader.assembler.due, self._ends)

    def receive(self, packet: Bytes, host: str, now: float) -> None:
        """Take any packet at all."""
        if host in self.settings.senders:
            verdict = self.reader.read(packet, now)
        else:
            verdict = Verdict.REFUSED
            if not self.packets[verdict]:
                self._listener.refused(host)
        if verdict is Verdict.TAKEN:
            self._ends = now + (self.settings.timeout or _SILENCE)
        elif verdict is Verdict.ENDED:
            self._end(held=False)
        self.packets[verdict] += 1

    def tick(self, now: float) -> None:
        """Do what is due."""
        if now >= self.reader.assembler.due:
            self.reader.assembler.give_up()
        if now >= self._ends:
            self._end(held=not self.settings.timeout)

    def _show(self, pixels: Pixels) -> None:
        self.frames += 1
        if self._feed:
            self._feed.pixels = pixels
            self._listener.advanced()
        else:
            self._feed = Feed(pixels, linear=self.settings.linear)
            self._listener.began(self._feed)

    def _end(self, *, held: bool) -> None:
        feed, self._feed, self._ends = self._feed, None, math.inf
        self.reader.assembler.restart(from_black=not held)
        if feed:
            self._listener.ended(held=held)
