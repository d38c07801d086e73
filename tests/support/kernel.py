"""A stand-in for Linux's spidev driver and the package that opens it."""

from dataclasses import dataclass
import errno
import itertools
import os
import struct
import threading

# From linux/spi/spidev.h: each request's setting and form.
READS = {
    0x80046B05: ("mode", "I"),
    0x80016B03: ("bits", "B"),
    0x80046B04: ("clock_hz", "I"),
}
WRITES = {
    0x40046B05: ("mode", "I"),
    0x40016B03: ("bits", "B"),
    0x40046B04: ("clock_hz", "I"),
}


def os_error(code):
    return OSError(code, os.strerror(code))


@dataclass
class Transfer:
    data: bytes
    time: float
    wire_time: float  # also counts the short sleeps between transfers
    clock_hz: int
    garbled: bool  # not in mode 0 with 8 bits, most significant first


class Device:
    """One node. A test sets its attributes to make it fail."""

    def __init__(self, path):
        self.path = path
        self.transfers = []
        self.plugs = 0
        # They belong to the device, and another program has left them odd.
        self.settings = {"mode": 0x09, "bits": 9, "clock_hz": 125_000_000}
        self.heal()

    def heal(self):
        self.path.touch()
        self.open_error = self.write_error = None
        self.short_writes = self.hangs = False
        self.locked = False  # by another program's transfer
        self.pace = 1  # how long transfers take, as a share of their due time
        self.good_writes_left = 0  # before write_error takes effect

    def unplug(self):
        self.path.unlink(missing_ok=True)
        self.plugs += 1  # Files that were open stay dead.


class Kernel:
    O_RDWR = os.O_RDWR

    def __init__(self, folder, timeline):
        self.folder = folder
        self.buffer_size_file = folder / "bufsiz"
        self.set_buffer_size(4096)
        names = ("spidev0.0", "spidev0.1", "spidev1.0", "spidev10.0")
        self.devices = {name: Device(folder / name) for name in names}
        self.devices["spidev10.0"].unplug()
        self.board_file = folder / "cpuinfo"
        self.open_files = {}  # each number's device, and its plugs then
        self.write_errors = []  # rules broken by the writer, which must fail the test
        self.stopwatch = 0.0  # runs during transfers
        self.lateness = 0.0  # with which each write returns on a busy machine
        self._numbers = itertools.count(1000)
        self._timeline = timeline

    def set_buffer_size(self, size):
        self._buffer_size = size
        self.buffer_size_file.write_text(f"{size}\n")

    def heal(self):
        for device in list(self.devices.values())[:3]:
            device.heal()
        self._timeline.notify()

    def is_char_device(self, path):
        return any(path == device.path for device in self.devices.values())

    def add_device(self, name):
        self.devices[name] = Device(self.folder / name)

    def set_driver(self, bus, name):
        device = self.folder / f"spi{bus}" / "device"
        device.mkdir(parents=True)
        (device / "driver").symlink_to(f"../../drivers/{name}")

    def new_file(self):
        return _Package(self)

    def open(self, path, _flags):
        device = self.devices[str(path).rpartition("/")[2]]
        if device.open_error == errno.EACCES:
            raise os_error(errno.EACCES)
        number = next(self._numbers)
        self.open_files[number] = device, device.plugs
        return number

    def dup(self, number):
        copy = next(self._numbers)
        self.open_files[copy] = self.open_files[number]
        return copy

    def close(self, number):
        del self.open_files[number]

    def ioctl(self, number, request, argument):
        device = self._reach(number)
        if device.locked:
            self._timeline.park(unless=lambda: not device.locked)
        if request in READS:
            name, form = READS[request]
            return struct.pack(form, device.settings[name])
        name, form = WRITES[request]
        (device.settings[name],) = struct.unpack(form, argument)
        return argument

    def _reach(self, number):
        device, plugs = self.open_files[number]
        if threading.current_thread() is threading.main_thread():
            self.write_errors.append("used from the event loop")
        if plugs != device.plugs:
            raise os_error(errno.ESHUTDOWN)
        return device

    def write(self, number, data):
        device = self._reach(number)
        if device.hangs:
            self._timeline.park(unless=lambda: not device.hangs)
        if len(data) > min(self._buffer_size, 65_532):
            raise os_error(errno.EMSGSIZE)
        if device.good_writes_left:
            device.good_writes_left -= 1
        elif device.write_error:
            raise os_error(device.write_error)
        if device.short_writes:
            return len(data) // 2
        now, slept = self._timeline.now, self._timeline.slept
        mode, bits, clock_hz = device.settings.values()
        self.stopwatch += len(data) * 8 / clock_hz * device.pace + self.lateness
        garbled = bool(mode & 0x0B) or bits != 8
        device.transfers.append(Transfer(data, now, now + slept, clock_hz, garbled))
        return len(data)


class _Package:
    """What spidev.SpiDev returns. It holds the GIL, so it must never have to wait."""

    def __init__(self, kernel):
        self._kernel, self._number = kernel, None

    def open_path(self, path):
        self._number = self._kernel.open(path, os.O_RDWR)
        device, _ = self._kernel.open_files[self._number]
        if device.locked:
            self._kernel.write_errors.append("every thread froze")
        if device.open_error:  # Like the real one, it stays open when an ioctl fails.
            raise os_error(device.open_error)

    def fileno(self):
        return self._number

    def close(self):
        self._kernel.open_files.pop(self._number, None)
