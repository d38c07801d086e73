"""One strip's stream, from its first frame to its end."""

import math
from typing import Protocol

from .assembler import Bytes
from .ddp import DdpReader
from .e131 import E131Reader
from .feed import Feed, Pixels
from .reader import LiveSettings, Reader, Verdict
from .rivals import SILENCE

READERS: dict[str, type[DdpReader | E131Reader]] = {
    "ddp": DdpReader,
    "e131": E131Reader,
}


class Listener(Protocol):
    """Hears of a stream, on the receiver's thread."""

    def began(self, feed: Feed) -> None:
        """Take a stream's first frame."""

    def advanced(self) -> None:
        """Note that the feed has a newer frame."""

    def ended(self, *, held: bool) -> None:
        """Note that the stream is over, and whether its last frame is to stay."""

    def refused(self, host: str) -> None:
        """Note the first packet from a sender that is not named, in each IP version."""


class Stream:
    """Only the receiver calls its methods, from one thread at a time."""

    def __init__(
        self, settings: LiveSettings, listener: Listener, feed: Feed | None = None
    ) -> None:
        """Wait for a stream or, given its feed, go on with one from before a reload."""
        self.settings = settings
        self.reader = self._new_reader()
        self.port = settings.port or self.reader.port
        self.packets = dict.fromkeys(Verdict, 0)
        self.frames = 0
        self._listener = listener
        self._feed = feed
        self._ends = math.inf
        self._told_of: set[bool] = set()

    @property
    def due(self) -> float:
        """Return when to call tick, if no packet comes."""
        return min(self.reader.assembler.due, self._ends)

    def start(self, now: float) -> None:
        """Note that listening begins."""
        if not self._feed:
            return
        self._prolong(now)
        self.reader.assembler.resume(self._feed.pixels)
        for number, rivals in self.reader.rivals.items():
            if earlier := self._feed.rivals.get(number):
                rivals.resume(earlier, now)
        self._feed.rivals = self.reader.rivals

    def time_out(self) -> None:
        """End the stream, if there is one, as its silence does."""
        self._end(held=not self.settings.timeout)

    def receive(self, packet: Bytes, host: str, now: float) -> None:
        """Take any packet at all."""
        if host in self.settings.senders:
            verdict = self.reader.read(packet, host, now)
        else:
            verdict = Verdict.REFUSED
            if (is_ipv6 := ":" in host) not in self._told_of:
                self._told_of.add(is_ipv6)
                self._listener.refused(host)
        # A sender that waits its turn keeps the lights from going back in between.
        if verdict is Verdict.TAKEN or verdict is Verdict.WAITING:
            self._prolong(now)
        elif verdict is Verdict.ENDED:
            self._end(held=False)
        self.packets[verdict] += 1

    def tick(self, now: float) -> None:
        """Do what is due."""
        if now >= self.reader.assembler.due:
            self.reader.assembler.give_up()
        if now >= self._ends:
            self.time_out()

    def _new_reader(self) -> Reader:
        return READERS[self.settings.protocol](self.settings, self._show)

    def _prolong(self, now: float) -> None:
        self._ends = now + (self.settings.timeout or SILENCE)

    def _show(self, pixels: Pixels) -> None:
        self.frames += 1
        if self._feed:
            self._feed.pixels = pixels
            self._listener.advanced()
        else:
            self._feed = Feed(pixels, linear=self.settings.linear)
            self._feed.rivals = self.reader.rivals
            self._listener.began(self._feed)

    def _end(self, *, held: bool) -> None:
        feed, self._feed, self._ends = self._feed, None, math.inf
        self.reader = self._new_reader()
        if feed:
            if held:
                self.reader.assembler.resume(feed.pixels)
            self._listener.ended(held=held)
