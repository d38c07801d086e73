"""Membership of multicast groups. Linux hands their packets to the bound socket."""

from collections.abc import Collection
from contextlib import ExitStack, suppress
from itertools import batched
import math
import socket

_GROUPS_PER_SOCKET = 20  # Linux's limit
RENEWAL_SECONDS = 5


class Groups:
    """Keeps joining, as the network may come up late or on another interface."""

    def __init__(self) -> None:
        self.due = math.inf  # when to renew
        self._wanted: Collection[str] = ()
        self._members, self._joined = ExitStack(), 0

    def want(self, groups: Collection[str], now: float) -> None:
        """Join these groups, and leave any others."""
        self._wanted, self._joined = groups, 0
        self.renew(now)

    def renew(self, now: float) -> None:
        """Join anew before leaving, so that the network sees no change."""
        self.due = now + RENEWAL_SECONDS if self._wanted else math.inf
        with ExitStack() as members:
            if (joined := self._join(members)) >= self._joined:
                self._members.close()
                self._members, self._joined = members.pop_all(), joined

    def _join(self, members: ExitStack) -> int:
        joined = 0
        for some in batched(self._wanted, _GROUPS_PER_SOCKET, strict=False):
            with suppress(OSError):  # With no route, unicast works on.
                udp = members.enter_context(socket.socket(type=socket.SOCK_DGRAM))
                for group in some:
                    request = socket.inet_aton(group) + bytes(4)
                    udp.setsockopt(socket.IPPROTO_IP, socket.IP_ADD_MEMBERSHIP, request)
                    joined += 1
        return joined
