"""The thread of a port, which strips may share."""

from collections.abc import Sequence
import math
import select
import socket
import threading
import time

from .groups import Groups
from .senders import Reach
from .sockets import Sockets
from .stream import Stream

_LARGEST_PACKET = 65_535
_MOST_DRAINED = 1000  # packets, so that a flood cannot keep a socket from closing

_receivers: dict[int, _Receiver] = {}
_lock = threading.Lock()


def listen(stream: Stream) -> None:
    """Start to feed a stream, or end it and raise OSError. This blocks."""
    with _lock:
        try:
            _add(stream)
        except OSError:
            _remove(stream)
            stream.time_out()
            raise


def stop_listening(stream: Stream) -> None:
    """Stop feeding a stream, and free its port if no other needs it. This blocks."""
    with _lock:
        _remove(stream)


def _add(stream: Stream) -> None:
    if not (receiver := _receivers.get(stream.port)):
        receiver = _receivers[stream.port] = _Receiver(stream.port)
    stream.start(time.monotonic())
    receiver.serve([*receiver.streams, stream])
    receiver.sockets.check(stream.settings.senders)


def _remove(stream: Stream) -> None:
    if receiver := _receivers.get(stream.port):
        receiver.serve([other for other in receiver.streams if other is not stream])
        if not receiver.streams:
            _receivers.pop(stream.port).close()


class _Receiver:
    """Hands each packet to every stream, on a thread of its own."""

    def __init__(self, port: int) -> None:
        self.streams: Sequence[Stream] = ()
        self.sockets, self._groups = Sockets(port), Groups()
        self._buffer = memoryview(bytearray(_LARGEST_PACKET))
        self._bell, self._ear = socket.socketpair()
        self._thread: threading.Thread | None = None

    def serve(self, streams: Sequence[Stream]) -> None:
        """Change the streams. Packets that come meanwhile wait in the kernel."""
        if self._thread:
            self._bell.send(b"\0")
            self._thread.join()
            self._thread = None
        self.streams, now = streams, time.monotonic()
        senders = [stream.settings.senders for stream in streams]
        # Senders of E1.31 on this machine bind its port too.
        shared = any(stream.reader.groups for stream in streams)
        for replaced in self.sockets.fit(senders, shared=shared):
            with replaced:
                self._drain(replaced, now)
        far = [x for x in streams if x.settings.senders.reach(4) is Reach.NETWORK]
        self._groups.want({group for x in far for group in x.reader.groups}, now)
        if streams:
            self._thread = threading.Thread(
                target=self._run, name="spi_led_strip live", daemon=True
            )
            self._thread.start()

    def close(self) -> None:
        """Free what is left once no stream is served."""
        self._bell.close()
        self._ear.close()

    def _run(self) -> None:
        poll = select.poll()
        sockets = {udp.fileno(): udp for udp in self.sockets.bound.values()}
        for number in (*sockets, self._ear.fileno()):
            poll.register(number, select.POLLIN)
        now = time.monotonic()
        while True:
            due = min(self._groups.due, *[stream.due for stream in self.streams])
            ready = poll.poll(None if due == math.inf else max(due - now, 0) * 1000)
            now = time.monotonic()
            if now >= due:
                self._tick(now)
            for number, _ in ready:
                if not (udp := sockets.get(number)):
                    self._ear.recv(1)
                    return
                self._read(udp, now)

    def _tick(self, now: float) -> None:
        for stream in self.streams:
            stream.tick(now)
        if now >= self._groups.due:
            self._groups.renew(now)

    def _drain(self, udp: socket.socket, now: float) -> None:
        for _ in range(_MOST_DRAINED):
            if not self._read(udp, now):
                return

    def _read(self, udp: socket.socket, now: float) -> bool:
        try:
            size, sender = udp.recvfrom_into(self._buffer)
        except OSError:  # none waits, or its checksum turned out wrong
            return False
        for stream in self.streams:
            stream.receive(self._buffer[:size], sender[0], now)
        return True
