"""A receiver on the network, as a bus."""

from collections import defaultdict
from contextlib import suppress
from dataclasses import dataclass
import errno
import math
import os
import socket
from typing import NoReturn

from ...wire.network import NetworkFormat
from ..clock import Clock
from ..fault import BusError, NetworkCause
from .address import Address
from .target import Target, resolve

_SEND_SECONDS = 0.05  # to wait for room in the kernel's queue
_LOOKUP_INTERVAL = 30  # A name's old address may pass to a host that never complains.
_RELOAD_SECONDS = 5
_REPEAT_SECONDS = 0.025  # A small board has room for only a few packets at once.
_TRIAL_SECONDS = 3.5  # Linux gives up on a host of its own network after 3.
# These cost a frame, and say nothing of the receiver. A timeout has no number.
_PASSING = None, errno.EAGAIN, errno.ENOBUFS, errno.EMSGSIZE
_NOWHERE = None, -math.inf


@dataclass
class _Stream:
    """What goes on at an address from one bus to the next, as over a reload."""

    frames_sent: int = 0  # A receiver may drop a frame whose number seems to be old.
    has_ended: bool = False
    # Where a bus that worked was sending, and when it was closed. With that, a reload
    # need not wait for a slow resolver while the receiver times out.
    left_off: tuple[Target | None, float] = _NOWHERE


_streams = defaultdict[Address, _Stream](_Stream)


class UdpBus:
    """UDP tells late that a receiver is gone, and never that it is back.

    So after a fault, frames are sent but still fail, until a while has passed with no
    complaint. For late complaints to arrive, the socket outlasts the close that
    follows a fault. A second close ends it.
    """

    def __init__(self, address: Address, wire: NetworkFormat, clock: Clock) -> None:
        self.target: Target | None = None  # where it last sent to
        self._address, self.wire, self._clock = address, wire, clock
        self._udp: socket.socket | None = None
        self._stream, self._frame = _streams[address], b""
        self._fault: BusError | None = None
        self._trial_ends = math.inf
        self._just_failed = False
        self._lookup_due = -math.inf

    @property
    def has_ended(self) -> bool:
        """Return whether the receiver was let go, and has been sent nothing since."""
        return self._stream.has_ended

    def open(self) -> None:
        """Find the receiver, whose name may have a new address."""
        (target, closed), self._stream.left_off = self._stream.left_off, _NOWHERE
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
        self._frame, self._stream.has_ended = frame, False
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
            self._repeat(self.wire.repeats or 1)
            self._stream.left_off = self.target, self._clock.now()
        if not self._just_failed:
            self._disconnect()
            self._fault = None
        self._just_failed = False

    def end(self, kept: int) -> None:
        """Give up the LEDs past a number, which the last frame has left dark."""
        if self._udp and not (kept or self._fault):
            self._stream.has_ended = True
        if self._udp and self._frame and (endings := self.wire.endings(kept)):
            self._repeat(self.wire.repeats)
            self._repeat(endings, kept)
            self._frame = b""  # To send it again would begin a new stream.
        self.close()

    def _repeat(self, times: int, kept: int | None = None) -> None:
        for _ in range(times):
            self._clock.sleep(_REPEAT_SECONDS)
            self._send(self._frame, kept)

    def _aim_at(self, target: Target) -> None:
        if self._udp and target == self.target:
            return
        self._disconnect()
        try:
            self.target, self._udp = target, target.connect()
            _set_up(self._udp)
        except OSError as error:
            self._fail(_explain(error))

    def _send(self, frame: bytes, kept: int | None = None) -> BusError | None:
        assert self._udp
        number = self._stream.frames_sent
        self._stream.frames_sent += 1
        if kept is None:
            packets = self.wire.packets(frame, number)
        else:
            packets = self.wire.last_packets(frame, number, kept)
        try:
            for packet in packets:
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
