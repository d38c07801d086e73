"""Names that users' settings and automations depend on."""

from enum import StrEnum
import logging

DOMAIN = "spi_led_strip"
LOGGER = logging.getLogger(__package__)

ATTR_COLORS = "colors"

CONF_CHIP = "chip"
CONF_LED_COUNT = "led_count"
CONF_SEGMENTS = "segments"

SUBENTRY_SEGMENT = "segment"
CONF_FIRST_LED = "first_led"
CONF_LAST_LED = "last_led"
CONF_REVERSE = "reverse"
CONF_MORE_LEDS = "more_leds"
CONF_MIRROR = "mirror"

CONF_CLOCK_HZ = "clock_hz"
CONF_COLOR_ORDER = "color_order"
CONF_CHANNEL_MA = "channel_ma"
CONF_DEFAULT_TRANSITION = "default_transition"
CONF_DIMMING = "dimming"
CONF_DITHERING = "dithering"
CONF_END_FRAME = "end_frame"
CONF_FRAME_RATE = "frame_rate"
CONF_GAPS = "gaps"
CONF_LIVE_CHANNELS = "live_channels"
CONF_LIVE_CURVE = "live_curve"
CONF_LIVE_INPUT = "live_input"
CONF_LIVE_PORT = "live_port"
CONF_LIVE_SENDERS = "live_senders"
CONF_LIVE_START = "live_start"
CONF_LIVE_TAKEOVER = "live_takeover"
CONF_LIVE_TIMEOUT = "live_timeout"
CONF_LIVE_UNIVERSE_SIZE = "live_universe_size"
CONF_MAX_CURRENT_MA = "max_current_ma"
CONF_ON_START = "on_start"
CONF_ONE_PULSE = "one_pulse"
CONF_REFRESH_INTERVAL = "refresh_interval"
CONF_STRIP_LIGHT = "strip_light"
CONF_SUPPLY_DELAY = "supply_delay"
CONF_SUPPLY_LINGER = "supply_linger"
CONF_SUPPLY_SWITCH = "supply_switch"
CONF_SUPPLY_VOLTS = "supply_volts"
CONF_TRANSITION_STYLE = "transition_style"
CONF_WHITE_DIE_KELVIN = "white_die_kelvin"
CONF_WARM_DIE_KELVIN, CONF_COOL_DIE_KELVIN = "warm_die_kelvin", "cool_die_kelvin"
CONF_WHITE_BALANCE = ("white_balance_red", "white_balance_green", "white_balance_blue")

MOST_LEDS = 10_000
LONGEST_TRANSITION = 6553  # seconds, as for every light in Home Assistant
WARMEST_KELVIN, COOLEST_KELVIN = 2000, 6500
COOLEST_DIE_KELVIN = 8000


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
