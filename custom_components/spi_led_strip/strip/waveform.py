"""How strongly an alert, a flash or an indicator shows over time."""

from enum import StrEnum
import math

FLASH_SECONDS = 1
_PULSE_SECONDS = 2
_BLINK_SECONDS = 0.5  # lit, and then as long dark


class Waveform(StrEnum):
    """A way to draw the eye."""

    STEADY = "steady"
    PULSE = "pulse"
    BLINK = "blink"
    FLASH = "flash"

    def strength(self, seconds: float) -> float:
        """Return the strength, from 0 to 1, some seconds after the start."""
        match self:
            case Waveform.STEADY:
                return 1
            case Waveform.PULSE:
                return 0.6 + 0.4 * math.cos(math.tau * seconds / _PULSE_SECONDS)
            case Waveform.BLINK:
                return 1 - seconds // _BLINK_SECONDS % 2
            case Waveform.FLASH:
                return min(1, 1.5 * math.sin(math.pi * seconds / FLASH_SECONDS) ** 2)

    def holds(self, seconds: float) -> float:
        """Return for how much longer the strength stays the same."""
        if self is Waveform.BLINK:
            return _BLINK_SECONDS - seconds % _BLINK_SECONDS
        return math.inf if self is Waveform.STEADY else 0


# Those that users choose among, in the field Motion.
MOTIONS = Waveform.STEADY, Waveform.PULSE, Waveform.BLINK
