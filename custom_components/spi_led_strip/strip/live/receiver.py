"""The sockets and the thread of a port, which strips may share."""

from collections.abc import Sequence
from contextlib import ExitStack, suppress
from itertools import batched
import math
import select
import socket
import threading
import time

from .stream import Stream

_LARGEST_PACKET = 65_535
_KERNEL_BUFFER = 1 << 20  # holds the longest strip's frame, where the kernel allows it
_GROUPS_PER_SOCKET = 20  # Linux's limit
# By version of IP: the family, and the addresses of this machine alone and of all.
_FAMILIES = {
    4: (socket.AF_INET, "127.0.0.1", "0.0.0.0"),
    6: (socket.AF_INET6, "::1", "::"),
}

_receivers: dict[int, _Receiver] = {}
_lock = threading.Lock()


def listen(stream: Stream) -> None:
    """Start to feed a stream, or raise OSError. This blocks."""
    with _lock:
        others = _close(stream.port)
        stream.start(time.monotonic())
        try:
            _open([*others, stream])
        except OSError:
            stream.time_out()
            _open(others)
            raise


def stop_listening(stream: Stream) -> None:
    """Stop feeding a stream, and free its port if no other needs it. This blocks."""
    with _lock:
        _open([other for other in _close(stream.port) if other is not stream])


def _open(streams: Sequence[Stream]) -> None:
    if streams:
        _receivers[streams[0].port] = _Receiver(streams)


def _close(port: int) -> Sequence[Stream]:
    if not (receiver := _receivers.pop(port, None)):
        return []
    receiver.close()
    return receiver.streams


class _Receiver:
    """Hands each packet to every stream, on a thread of its own."""

    def __init__(self, streams: Sequence[Stream]) -> None:
        self.streams = streams
        senders = [x for stream in streams for x in stream.settings.senders.versions()]
        groups = {group for stream in streams for group in stream.reader.groups}
        self._sockets: dict[int, socket.socket] = {}
        with ExitStack() as opened:
            self._opened = opened
            for version in {version for version, _ in senders}:
                self._bind(version, (version, False) in senders, shared=bool(groups))
            if (4, False) in senders:
                self._join(groups)
            self._bell, self._ear = map(self._opened.enter_context, socket.socketpair())
            self._opened = opened.pop_all()
        self._thread = threading.Thread(
            target=self._run, name="spi_led_strip live", daemon=True
        )
        self._thread.start()

    def close(self) -> None:
        """End the thread, and close the sockets."""
        self._bell.send(b"\0")
        self._thread.join()
        self._opened.close()

    def _bind(self, version: int, for_others: bool, *, shared: bool) -> None:
        family, loopback, anywhere = _FAMILIES[version]
        udp = self._opened.enter_context(socket.socket(family, socket.SOCK_DGRAM))
        udp.setsockopt(socket.SOL_SOCKET, socket.SO_RCVBUF, _KERNEL_BUFFER)
        # Senders of E1.31 on this machine bind its port too.
        udp.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, shared)
        if family == socket.AF_INET6:
            udp.setsockopt(socket.IPPROTO_IPV6, socket.IPV6_V6ONLY, 1)
        udp.bind((anywhere if for_others else loopback, self.streams[0].port))
        udp.setblocking(False)
        self._sockets[udp.fileno()] = udp

    def _join(self, groups: set[str]) -> None:
        """Join groups. Linux hands their packets to the bound socket."""
        for some in batched(groups, _GROUPS_PER_SOCKET, strict=False):
            member = self._opened.enter_context(socket.socket(type=socket.SOCK_DGRAM))
            for group in some:
                request = socket.inet_aton(group) + bytes(4)
                with suppress(OSError):  # With no route, unicast works on.
                    member.setsockopt(
                        socket.IPPROTO_IP, socket.IP_ADD_MEMBERSHIP, request
                    )

    def _run(self) -> None:
        poll, buffer = select.poll(), memoryview(bytearray(_LARGEST_PACKET))
        for number in (*self._sockets, self._ear.fileno()):
            poll.register(number, select.POLLIN)
        now = time.monotonic()
        while True:
            due = min([stream.due for stream in self.streams])
            ready = poll.poll(None if due == math.inf else max(due - now, 0) * 1000)
            now = time.monotonic()
            for stream in self.streams if now >= due else ():
                stream.tick(now)
            for number, _ in ready:
                if not (udp := self._sockets.get(number)):
                    return
                try:
                    size, sender = udp.recvfrom_into(buffer)
                except OSError:  # such as a packet whose checksum turned out wrong
                    continue
                for stream in self.streams:
                    stream.receive(buffer[:size], sender[0], now)
