"""Whether a bus keeps time, which a one-wire chip needs and spidev does not tell."""

from time import perf_counter
from typing import NamedTuple

from ..bus import Bus

_WRITES = 20
_LONG, _SHORT = 4096, 256  # bytes; both are enough for a Raspberry Pi to use DMA
_LEAST, _MOST = 0.97, 1.08


class Timing(NamedTuple):
    """How long a bus takes to write."""

    ratio: float  # to the time that its clock should need

    @property
    def too_slow(self) -> bool:
        """Return whether the bus idles, or runs below the clock that was set."""
        return self.ratio > _MOST

    @property
    def right(self) -> bool:
        """Return whether one-wire LEDs can be trusted to the bus."""
        return _LEAST <= self.ratio <= _MOST


def measure(bus: Bus, clock_hz: int) -> Timing:
    """Time writes of zeros, which one-wire LEDs ignore. Blocks, or raises BusError."""
    byte_seconds = 8 / clock_hz
    try:
        bus.open()
        seconds = _time_writes(bus, _LONG)
        if not (whole := Timing(seconds / (_LONG * byte_seconds))).too_slow:
            return whole
        # On a busy machine every write returns late, however long it is. A slow bus
        # also shows in the difference between a long write and a short one.
        seconds -= _time_writes(bus, _SHORT)
    finally:
        bus.close()
    ratio = seconds / ((_LONG - _SHORT) * byte_seconds)
    return min(whole, Timing(max(1, ratio)))


def _time_writes(bus: Bus, size: int) -> float:
    """Return the lower quartile, since other work can only add time."""
    zeros, times = bytes(size), []
    for _ in range(_WRITES):
        began = perf_counter()
        bus.write(zeros)
        times.append(perf_counter() - began)
    return sorted(times)[_WRITES // 4 - 1]
