"""Where frames go: what a bus is, and the virtual strip."""

from typing import Protocol

VIRTUAL = "virtual"


class Bus(Protocol):
    """Takes frames. Every method may block."""

    def open(self) -> None:
        """Get ready to write, or raise BusError."""

    def restore_settings(self) -> bool:
        """Undo what another program set; return whether it had, or raise BusError."""

    def write(self, frame: bytes) -> None:
        """Send a whole frame, or raise BusError."""

    def close(self) -> None:
        """Let go of the device, if it is open."""


class VirtualBus:
    """A bus with no LEDs on it. Its frames are seen by decoding the last one sent."""

    def open(self) -> None:
        """Need no device."""

    def restore_settings(self) -> bool:
        """Have no settings for another program to change."""
        return False

    def write(self, frame: bytes) -> None:
        """Accept a frame of any size."""

    def close(self) -> None:
        """Hold nothing to let go of."""
