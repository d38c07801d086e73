"""The values of the options that offer a list."""

from enum import StrEnum


class OnStart(StrEnum):
    """What the lights do when Home Assistant starts."""

    RESTORE = "restore"
    OFF = "off"
    ON = "on"


class StripRole(StrEnum):
    """How the strip's own light treats its segments."""

    GROUP = "group"
    MASTER = "master"


class Gaps(StrEnum):
    """What becomes of the LEDs in no segment."""

    LIT = "lit"
    DARK = "dark"


class Dimming(StrEnum):
    """How a clocked chip is dimmed."""

    AUTO = "auto"
    PWM_ONLY = "pwm_only"


class EndFrame(StrEnum):
    """What follows the last LED's data on a clocked strip."""

    ZEROS = "zeros"
    ONES = "ones"


class OnePulse(StrEnum):
    """How long a one-wire chip's data line is high for a one."""

    SHORT = "short"
    LONG = "long"


class LiveInput(StrEnum):
    """The protocol in which another program streams pixels."""

    OFF = "off"
    DDP = "ddp"
    E131 = "e131"


class LiveChannels(StrEnum):
    """The bytes of a streamed pixel."""

    AUTO = "auto"
    RGB = "rgb"
    RGBW = "rgbw"


class LiveCurve(StrEnum):
    """What a streamed byte stands for."""

    SRGB = "srgb"
    LINEAR = "linear"
