"""Where frames go: a spidev device, or the virtual strip."""

from collections.abc import Iterator
from contextlib import contextmanager, suppress
from enum import StrEnum
import errno
import os
from pathlib import Path
import re
import threading
from typing import TYPE_CHECKING, Protocol

from ..wire.format import WireFormat

if TYPE_CHECKING:
    from spidev import SpiDev

VIRTUAL = "virtual"
DEVICE_FOLDER = Path("/dev")
BUFFER_SIZE_FILE = Path("/sys/module/spidev/parameters/bufsiz")

_DEFAULT_BUFFER_SIZE = 4096
_LARGEST_TRANSFER = 65_532  # of a Raspberry Pi's DMA
_NODE_NAME = re.compile(r"spidev\d+\.\d+")

# A thread stuck in a write outlives its strip. Until it lets go, nothing else may touch
# the device: frames would interleave, and spidev's ioctls would block holding the GIL.
_held_nodes: set[Path] = set()
_held_nodes_lock = threading.Lock()


class Cause(StrEnum):
    """Why a bus cannot be used. The values are translation keys."""

    MISSING = "device_missing"
    NOT_SPIDEV = "not_spidev"
    NOT_PERMITTED = "not_permitted"
    HELD = "device_held"
    BUFFER_TOO_SMALL = "buffer_too_small"
    TOO_LONG = "strip_too_long"
    HUNG = "write_hung"
    FAILED = "bus_failed"
    UNEXPECTED = "unexpected_error"


class BusError(Exception):
    """A bus fault, with the facts that explain it to the user."""

    def __init__(self, cause: Cause, **facts: object) -> None:
        self.cause = cause
        self.facts = {name: str(value) for name, value in facts.items()}
        super().__init__(f"{cause} {self.facts}" if facts else str(cause))


class Bus(Protocol):
    """Takes frames. Every method may block."""

    def open(self) -> None:
        """Get ready to write, or raise BusError."""

    def write(self, frame: bytes) -> None:
        """Send a whole frame, or raise BusError."""

    def close(self) -> None:
        """Let go of the device, if it is open."""


class VirtualBus:
    """A bus with no LEDs on it. Its frames are seen by decoding the last one sent."""

    def open(self) -> None:
        """Need no device."""

    def write(self, frame: bytes) -> None:
        """Accept a frame of any size."""

    def close(self) -> None:
        """Hold nothing to let go of."""


class SpiBus:
    """A Linux spidev device."""

    def __init__(self, path: str, wire: WireFormat) -> None:
        self._path = path
        self._wire = wire
        self._transfer_size = 0
        self._node: Path | None = None
        self._device: SpiDev | None = None

    def open(self) -> None:
        """Take the device and set it up for the strip."""
        node = resolve(self._path)
        buffer_size = read_buffer_size()
        check_fit(self._wire, buffer_size)
        self._transfer_size = min(buffer_size, _LARGEST_TRANSFER)
        with _held_nodes_lock:
            if node in _held_nodes:
                raise BusError(Cause.HELD)
            _held_nodes.add(node)
        self._node = node
        with _as_bus_error():
            self._device = device = _open(node)
            device.mode = 0
            device.bits_per_word = 8
            device.max_speed_hz = self._wire.clock_hz

    def write(self, frame: bytes) -> None:
        """Send a frame, in as few transfers as the kernel allows."""
        assert self._device
        size = self._transfer_size
        # Not writebytes2: it splits at a size that it read once for the whole process,
        # and turns a short write into a SystemError.
        for start in range(0, len(frame), size):
            transfer = frame[start : start + size]
            try:
                written = os.write(self._device.fileno(), transfer)
            except OSError as error:
                raise _explain(error) from error
            if written != len(transfer):
                reason = f"only {written} of {len(transfer)} bytes were written"
                raise BusError(Cause.FAILED, error=reason)

    def close(self) -> None:
        """Let go of the device."""
        if self._device:
            with suppress(OSError):
                self._device.close()
        if self._node:
            _held_nodes.discard(self._node)
        self._device = self._node = None


def find_devices() -> list[str]:
    """Return the paths of this machine's SPI devices."""
    return sorted(str(path) for path in DEVICE_FOLDER.glob("spidev*"))


def read_buffer_size() -> int:
    """Return the largest transfer that the kernel takes."""
    try:
        return int(BUFFER_SIZE_FILE.read_text())
    except OSError, ValueError:
        return _DEFAULT_BUFFER_SIZE


def resolve(path: str) -> Path:
    """Return the spidev node that a path leads to; refuse any other file."""
    if not Path(path).is_absolute() or "\0" in path:
        raise BusError(Cause.NOT_SPIDEV)
    with _as_bus_error():
        node = Path(path).resolve(strict=True)
        if not (_NODE_NAME.fullmatch(node.name) and node.is_char_device()):
            raise BusError(Cause.NOT_SPIDEV)
    return node


def check_fit(wire: WireFormat, buffer_size: int) -> None:
    """Refuse a strip whose frames would have to be split, and cannot be."""
    longest = wire.longest_strip(min(buffer_size, _LARGEST_TRANSFER))
    if longest is None or wire.led_count <= longest:
        return
    raise BusError(
        Cause.TOO_LONG
        if wire.frame_size > _LARGEST_TRANSFER
        else Cause.BUFFER_TOO_SMALL,
        buffer_size=buffer_size,
        longest=longest,
        longest_ever=wire.longest_strip(_LARGEST_TRANSFER),
    )


def probe(path: str, wire: WireFormat) -> Path:
    """Check that a strip could run on a device, without writing; return the node."""
    node = resolve(path)
    if node not in _held_nodes:
        with _as_bus_error():
            _open(node).close()
    check_fit(wire, read_buffer_size())
    return node


def _open(node: Path) -> SpiDev:
    # Imported here because the package exists only on Linux.
    from spidev import SpiDev

    device = SpiDev()
    try:
        device.open_path(str(node))
    except OSError:
        device.close()  # a failed ioctl leaves the file open
        raise
    return device


@contextmanager
def _as_bus_error() -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise _explain(error) from error
    except ImportError as error:
        raise BusError(Cause.FAILED, error=error) from error


def _explain(error: OSError) -> BusError:
    match error.errno:
        case errno.ENOENT | errno.ENODEV | errno.ENXIO | errno.ESHUTDOWN:
            return BusError(Cause.MISSING)
        case errno.EACCES | errno.EPERM:
            return BusError(Cause.NOT_PERMITTED)
        case errno.ENOTTY | errno.ENOTDIR:
            return BusError(Cause.NOT_SPIDEV)
    return BusError(Cause.FAILED, error=error.strerror or error)
