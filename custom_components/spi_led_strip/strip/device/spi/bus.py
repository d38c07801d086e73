"""A spidev device as a bus, and the strips that fit its buffer."""

from contextlib import suppress
from pathlib import Path
import threading

from ...wire.format import WireFormat
from ..fault import BusError, Cause, as_bus_error, explain
from .host import DEFAULT_BUFFER_SIZE, read_buffer_size, resolve
from .spidev_file import SpidevFile

_LARGEST_TRANSFER = 65_532  # of a Raspberry Pi's DMA

# A thread stuck in a write outlives its strip. Until it lets go, nothing else may touch
# the device, or frames would interleave.
_held_nodes: set[Path] = set()
_held_nodes_lock = threading.Lock()


class SpiBus:
    """A Linux spidev device."""

    def __init__(self, path: str, wire: WireFormat) -> None:
        self._path = path
        self._wire = wire
        self._transfer_size = 0
        self._node: Path | None = None
        self._device: SpidevFile | None = None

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
        with as_bus_error():
            self._device = SpidevFile(node)
        self.restore_settings()

    def restore_settings(self) -> bool:
        """Set the device up. Its settings are shared by all who have it open."""
        assert self._device
        with as_bus_error():
            return self._device.set_up(self._wire.clock_hz)

    def write(self, frame: bytes) -> None:
        """Send a frame, in as few transfers as the kernel allows."""
        assert self._device
        size = self._transfer_size
        for start in range(0, len(frame), size):
            transfer = frame[start : start + size]
            try:
                written = self._device.write(transfer)
            except OSError as error:
                raise explain(error) from error
            if written != len(transfer):
                raise BusError(Cause.CUT_SHORT, written=written, size=len(transfer))

    def close(self) -> None:
        """Let go of the device."""
        if self._device:
            with suppress(OSError):
                self._device.close()
        if self._node:
            _held_nodes.discard(self._node)
        self._device = self._node = None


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


def longest_strips(wire: WireFormat) -> tuple[int | None, int | None]:
    """Return the most LEDs with the kernel's usual buffer, and with an enlarged one."""
    longest = wire.longest_strip
    return longest(DEFAULT_BUFFER_SIZE), longest(_LARGEST_TRANSFER)


def probe(path: str, wire: WireFormat) -> Path:
    """Check that a strip could run on a device, without writing; return the node."""
    node = resolve(path)
    if node not in _held_nodes:
        with as_bus_error():
            SpidevFile(node).close()
    check_fit(wire, read_buffer_size())
    return node
