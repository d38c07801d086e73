"""Names that users' settings and automations depend on."""

from enum import StrEnum
import logging

from homeassistant.config_entries import ConfigEntry

DOMAIN = "spi_led_strip"
LOGGER = logging.getLogger(__package__)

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


class Issue(StrEnum):
    """The repair issues that a strip can have, by how their ids end."""

    BUS = ""
    PRESETS = "_presets"

    def id_for(self, entry: ConfigEntry) -> str:
        """Return the id of this issue on a strip."""
        return entry.entry_id + self
