"""A stand-in for Linux's spidev driver and the package that opens it."""

from dataclasses import dataclass
import errno
import itertools
import os
import threading


def os_error(code):
    return OSError(code, os.strerror(code))


@dataclass
class Transfer:
    data: bytes
    time: float
    wire_time: float  # also counts the short sleeps between transfers
    clock_hz: int


class Device:
    """One node. A test sets its attributes to make it fail."""

    def __init__(self, path):
        self.path = path
        self.transfers = []
        self.heal()

    def heal(self):
        self.path.touch()
        self.open_error = self.write_error = None
        self.short_writes = self.hangs = False
        self.good_writes_left = 0  # before write_error takes effect

    def unplug(self):
        self.path.unlink(missing_ok=True)
        self.write_error = errno.ESHUTDOWN


class Kernel:
    def __init__(self, folder, timeline):
        self.folder = folder
        self.buffer_size_file = folder / "bufsiz"
        self.set_buffer_size(4096)
        names = ("spidev0.0", "spidev0.1", "spidev1.0")
        self.devices = {name: Device(folder / name) for name in names}
        self.open_files = {}
        self.write_errors = []  # rules broken by the writer, which must fail the test
        self._numbers = itertools.count(1000)
        self._timeline = timeline

    def set_buffer_size(self, size):
        self._buffer_size = size
        self.buffer_size_file.write_text(f"{size}\n")

    def heal(self):
        for device in self.devices.values():
            device.heal()
        self._timeline.notify()

    def is_char_device(self, path):
        return any(path == device.path for device in self.devices.values())

    def new_file(self):
        return _File(self, next(self._numbers))

    def write(self, number, data):
        file = self.open_files[number]
        device = file.device
        if threading.current_thread() is threading.main_thread():
            self.write_errors.append("written from the event loop")
        if (file.mode, file.bits_per_word) != (0, 8):
            self.write_errors.append("not in mode 0 with 8 bits")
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
        device.transfers.append(Transfer(data, now, now + slept, file.max_speed_hz))
        return len(data)


class _File:
    """What spidev.SpiDev returns. Another program has left it in an odd mode."""

    mode, bits_per_word, max_speed_hz = 1, 9, 125_000_000

    def __init__(self, kernel, number):
        self._kernel, self._number = kernel, number

    def open_path(self, path):
        self.device = self._kernel.devices[path.rpartition("/")[2]]
        # Like the real one, it stays open when an ioctl fails.
        self._kernel.open_files[self._number] = self
        if self.device.open_error:
            raise os_error(self.device.open_error)

    def fileno(self):
        return self._number

    def close(self):
        self._kernel.open_files.pop(self._number, None)
