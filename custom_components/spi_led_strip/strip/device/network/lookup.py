"""Looks names up, without waiting as long as the system's resolver may."""

import socket
import threading
from typing import override

from ..fault import BusError, NetworkCause
from .address import IpAddress, as_ip

_MOST_KEPT = 32

# A lookup cannot be cancelled. One that is late stays here for whoever asks next, so
# that a name has one thread at most, and a slow answer is still of use.
_lookups: dict[str, _Lookup] = {}
_lock = threading.Lock()


def look_up(name: str, seconds: float) -> list[IpAddress]:
    """Return a name's addresses within some time, or raise BusError."""
    with _lock:
        if not (lookup := _lookups.get(name)):
            for old in list(_lookups)[:-_MOST_KEPT]:
                if not _lookups[old].is_alive():
                    del _lookups[old]
            lookup = _Lookup(name)
            lookup.start()
            _lookups[name] = lookup
    lookup.join(seconds)
    if lookup.is_alive():
        raise BusError(NetworkCause.LOOKUP_SLOW)
    with _lock:
        if _lookups.get(name) is lookup:
            del _lookups[name]
    if not lookup.found:
        raise BusError(NetworkCause.UNRESOLVED)
    return lookup.found


class _Lookup(threading.Thread):
    def __init__(self, host: str) -> None:
        super().__init__(name="spi_led_strip lookup", daemon=True)
        self.found: list[IpAddress] = []
        self._host = host

    @override
    def run(self) -> None:
        try:
            answers = socket.getaddrinfo(self._host, None, type=socket.SOCK_DGRAM)
        except OSError:
            return
        for *_, (host, _, *ipv6) in answers:
            scope = f"%{ipv6[-1]}" if ipv6 and ipv6[-1] else ""
            if ip := as_ip(f"{host}{scope}"):
                self.found.append(ip)
