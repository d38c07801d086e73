"""Looks names up, without waiting as long as the system's resolver may."""

from collections.abc import Callable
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
_ask_for_local: Callable[[str], list[str]] | None = None


def look_up_local_names_with(ask: Callable[[str], list[str]]) -> None:
    """Take a second way to find names in .local, which a container may not know."""
    global _ask_for_local
    _ask_for_local = ask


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
        hosts = _ask_system(self._host)
        if not hosts and _ask_for_local and self._host.endswith(".local"):
            hosts = _ask_for_local(self._host)
        self.found = [ip for host in hosts if (ip := as_ip(host))]


def _ask_system(name: str) -> list[str]:
    try:
        answers = socket.getaddrinfo(name, None, type=socket.SOCK_DGRAM)
    except OSError:
        return []
    return [
        f"{host}%{ipv6[-1]}" if ipv6 and ipv6[-1] else str(host)
        for *_, (host, _, *ipv6) in answers
    ]
