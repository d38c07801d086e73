"""A receiver of DDP on the network, as a bus."""

from contextlib import suppress
import errno
from itertools import count
import math
import os
import socket
from typing import NoReturn

from ...wire.ddp import DdpFormat
from ..clock import Clock
from ..fault import BusError, NetworkCause
from .address import Address
from .target import Target, resolve

KEEP_ALIVE_SECONDS = 1  # A receiver that hears nothing goes back to its own light.

_SEND_SECONDS = 0.05  # to wait for room in the kernel's queue
_LOOKUP_INTERVAL = 30  # A name's old address may pass to a host that never complains.
_RELOAD_SECONDS = 5
_TRIAL_SECONDS = 3.5  # Linux gives up on a host of its own network after 3.
# These cost a frame, and say nothing of the receiver. A timeout has no number.
_PASSING = None, errno.EAGAIN, errno.ENOBUFS, errno.EMSGSIZE

# Where each bus that worked was sending, and when it was closed. With that, a reload
# need not wait for a slow resolver while the receiver times out.
_left_off: dict[Address, tuple[Target, float]] = {}


class UdpBus:
    """UDP tells late that a receiver is gone, and never that it is back.

    So after a fault, frames are sent but still fail, until a while has passed with no
    complaint. For late complaints to arrive, the socket outlasts the close that
    follows a fault. A second close ends it.
    """

    def __init__(self, address: Address, wire: DdpFormat, clock: Clock) -> None:
        self.target: Target | None = None  # where it last sent to
        self._address, self._wire, self._clock = address, wire, clock
        self._udp: socket.socket | None = None
        self._frame, self._numbers = b"", count()
        self._fault: BusError | None = None
        self._trial_ends = math.inf
        self._just_failed = False
        self._lookup_due = -math.inf

    def open(self) -> None:
        """Find the receiver, whose name may have a new address."""
        target, closed = _left_off.pop(self._address, (None, -math.inf))
        try:
            if not (target and 0 <= self._clock.now() - closed < _RELOAD_SECONDS):
                target = resolve(self._address)
                self._lookup_due = self._clock.now() + _LOOKUP_INTERVAL
        except BusError as fault:
            self._fail(fault)
        self._aim_at(target)

    def restore_settings(self) -> bool:
        """Follow a name to its new address, with no wait; return whether it moved."""
        if self._address.ip or self._clock.now() < self._lookup_due:
            return False
        before = target = self.target
        assert target
        try:
            target = resolve(self._address, seconds=0)
        except BusError as fault:
            if fault.cause is NetworkCause.LOOKUP_SLOW:
                return False  # The answer is kept for the next call.
        self._lookup_due = self._clock.now() + _LOOKUP_INTERVAL
        self._aim_at(target)
        return target != before

    def write(self, frame: bytes) -> None:
        """Send a frame, and raise BusError if the receiver is not known to be well."""
        self._frame = frame
        earlier, present = self._complaint(), self._send(frame) or self._complaint()
        if present:
            self._disconnect()  # The socket may be tied to an address we have lost.
            self._fail(present)
        if earlier:
            self._fault, self._trial_ends = earlier, math.inf
        if self._fault:
            now = self._clock.now()
            self._trial_ends = min(self._trial_ends, now + _TRIAL_SECONDS)
            if now < self._trial_ends:
                self._fail(self._fault)
        self._fault, self._trial_ends, self._just_failed = None, math.inf, False

    def close(self) -> None:
        """Let go of the socket, unless it is still to hear how a retry went."""
        if self._udp and self.target and self._frame and not self._fault:
            # A reload gets the whole of the receiver's timeout.
            self._send(self._frame)
            _left_off[self._address] = self.target, self._clock.now()
        if not self._just_failed:
            self._disconnect()
            self._fault = None
        self._just_failed = False

    def _aim_at(self, target: Target) -> None:
        if self._udp and target == self.target:
            return
        self._disconnect()
        try:
            self.target, self._udp = target, target.connect()
            _set_up(self._udp)
        except OSError as error:
            self._fail(_explain(error))

    def _send(self, frame: bytes) -> BusError | None:
        assert self._udp
        try:
            for packet in self._wire.packets(frame, next(self._numbers)):
                self._udp.send(packet)
        except OSError as error:
            return None if error.errno in _PASSING else _explain(error)
        return None

    def _complaint(self) -> BusError | None:
        """Take what the network has said of the packets so far."""
        assert self._udp
        number = self._udp.getsockopt(socket.SOL_SOCKET, socket.SO_ERROR)
        if not number or number in _PASSING:
            return None
        return _explain(OSError(number, os.strerror(number)))

    def _fail(self, fault: BusError) -> NoReturn:
        self._fault, self._just_failed = fault, True
        raise fault.with_traceback(None)  # which would grow with each retry

    def _disconnect(self) -> None:
        if self._udp:
            with suppress(OSError):
                self._udp.close()
        self._udp, self._trial_ends = None, math.inf


def _set_up(udp: socket.socket) -> None:
    udp.settimeout(_SEND_SECONDS)
    # Without this, Linux passes on a refusal but not that a host is unreachable.
    if udp.family == socket.AF_INET:
        udp.setsockopt(socket.IPPROTO_IP, socket.IP_RECVERR, 1)
    else:
        udp.setsockopt(socket.IPPROTO_IPV6, socket.IPV6_RECVERR, 1)


def _explain(error: OSError) -> BusError:
    if error.errno == errno.ECONNREFUSED:
        return BusError(NetworkCause.REFUSED)
    return BusError(NetworkCause.UNREACHABLE, error=error.strerror or error)
