"""An open spidev node. Whatever can wait for the kernel lets other threads run."""

import fcntl
import os
from pathlib import Path
import sys

# Requests of linux/spi/spidev.h, less their direction: size, "k" and number.
_MODE, _WORD_BITS, _CLOCK_HZ = 0x04_6B_05, 0x01_6B_03, 0x04_6B_04
_READ, _WRITE = 0x8000_0000, 0x4000_0000
# Clock phase and polarity, LSB first, three wires and loopback. The other bits are
# the chip select's, which a strip does not see and a gate before it may need.
_HARMFUL_MODES = 0b11_1011


class SpidevFile:
    """A descriptor of a node. Every method may raise OSError."""

    def __init__(self, node: Path) -> None:
        # Imported here because the package exists only on Linux.
        from spidev import SpiDev

        # The package holds the GIL, and its open takes two locks that a stuck transfer
        # can hold. So they are waited for here first, and are free when it asks.
        scout = self._number = os.open(node, os.O_RDWR)
        device = SpiDev()
        try:
            self._read(_MODE)
            device.open_path(str(node))
            # With a copy open, the package's close never reaches the driver.
            self._number = os.dup(device.fileno())
        finally:
            device.close()  # also after a failed ioctl, which leaves the file open
            os.close(scout)

    def set_up(self, clock_hz: int) -> bool:
        """Set what a strip needs; return whether any of it was set otherwise."""
        found = {
            setting: self._read(setting) for setting in (_MODE, _WORD_BITS, _CLOCK_HZ)
        }
        wanted = {
            _MODE: found[_MODE] & ~_HARMFUL_MODES,
            _WORD_BITS: 8,
            _CLOCK_HZ: clock_hz,
        }
        for setting, value in wanted.items():
            if value != found[setting]:
                argument = value.to_bytes(setting >> 16, sys.byteorder)
                fcntl.ioctl(self._number, _WRITE | setting, argument)
        return found != wanted

    def write(self, transfer: bytes) -> int:
        """Send one transfer, and return how many bytes went."""
        # Not writebytes2: it splits at a size that it read once for the whole process,
        # and turns a short write into a SystemError.
        return os.write(self._number, transfer)

    def close(self) -> None:
        """Close the descriptor."""
        os.close(self._number)

    def _read(self, setting: int) -> int:
        value = fcntl.ioctl(self._number, _READ | setting, bytes(setting >> 16))
        return int.from_bytes(value, sys.byteorder)
