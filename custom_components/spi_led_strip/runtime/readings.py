"""Estimates of what a strip draws."""

from typing import NamedTuple, Self

from ..strip.device.transmitter import Shown

_MILLIJOULES_PER_KWH = 3.6e9


class Readings(NamedTuple):
    """Estimates for the frame on the LEDs."""

    milliamps: float
    watts: float
    energy_kwh: float
    asleep: int
    limited: bool

    @classmethod
    def of(cls, shown: Shown, now: float, volts: float, earlier_kwh: float) -> Self:
        """Return the readings of a driver, given the energy from before it began."""
        load, millijoules = shown.frame.load, shown.charge_mas(now) * volts
        return cls(
            milliamps=load.milliamps,
            watts=load.milliamps * volts / 1000,
            energy_kwh=earlier_kwh + millijoules / _MILLIJOULES_PER_KWH,
            asleep=load.asleep,
            limited=shown.frame.limited,
        )
