"""Puts together the parts that a strip's settings call for."""

from collections.abc import Iterable

from ..const import (
    CONF_CLOCK_HZ,
    CONF_COLOR_ORDER,
    CONF_DIMMING,
    CONF_DITHERING,
    CONF_END_FRAME,
    CONF_FRAME_RATE,
    CONF_GAPS,
    CONF_LIVE_CHANNELS,
    CONF_LIVE_CURVE,
    CONF_LIVE_INPUT,
    CONF_LIVE_PORT,
    CONF_LIVE_SENDERS,
    CONF_LIVE_START,
    CONF_LIVE_TIMEOUT,
    CONF_LIVE_UNIVERSE_SIZE,
    CONF_MAX_CURRENT_MA,
    CONF_ONE_PULSE,
    CONF_REFRESH_INTERVAL,
    CONF_STRIP_LIGHT,
    CONF_WHITE_BALANCE,
    Dimming,
    EndFrame,
    Gaps,
    LiveChannels,
    LiveCurve,
    LiveInput,
    OnePulse,
    StripRole,
)
from ..settings.options import Settings, color_of_temperature
from ..strip.device.bus import VIRTUAL, SpiBus, VirtualBus
from ..strip.device.clock import Clock
from ..strip.device.driver import Driver, Report
from ..strip.device.transmitter import Transmitter
from ..strip.dies import Dies
from ..strip.layout import Layout, Segment
from ..strip.live.reader import LiveSettings
from ..strip.live.senders import Senders
from ..strip.wire.bare import BareFormat
from ..strip.wire.clocked import ClockedFormat
from ..strip.wire.format import WireFormat
from ..strip.wire.one_wire import OneWireFormat
from ..strip.wire.output import Output


def build_layout(settings: Settings, segments: Iterable[Segment] = ()) -> Layout:
    """Return the strip, divided into parts."""
    return Layout(
        settings.led_count,
        Dies(
            settings.chip.channels, [*map(color_of_temperature, settings.die_kelvins)]
        ),
        segments,
        master=settings.options[CONF_STRIP_LIGHT] == StripRole.MASTER,
        dark_gaps=settings.options[CONF_GAPS] == Gaps.DARK,
    )


def build_wire(settings: Settings) -> WireFormat:
    """Return the strip's wire format."""
    chip, options = settings.chip, settings.options
    strip = chip, settings.led_count, options[CONF_COLOR_ORDER], options[CONF_CLOCK_HZ]
    dithering = options[CONF_DITHERING]
    if chip.pulses:
        long_pulse = options[CONF_ONE_PULSE] == OnePulse.LONG
        return OneWireFormat(*strip, dithering=dithering, long_pulse=long_pulse)
    if not chip.has_dimming:
        return BareFormat(*strip, dithering=dithering)
    return ClockedFormat(
        *strip,
        dithering=dithering,
        pwm_only=options[CONF_DIMMING] == Dimming.PWM_ONLY,
        end_with_ones=options[CONF_END_FRAME] == EndFrame.ONES,
    )


def build_output(settings: Settings) -> Output:
    """Return what makes the strip's frames."""
    red, green, blue = (settings.options[key] for key in CONF_WHITE_BALANCE)
    limit_ma = settings.options[CONF_MAX_CURRENT_MA]
    return Output(build_wire(settings), (red, green, blue), limit_ma)


def build_driver(settings: Settings, report: Report) -> Driver:
    """Return a driver that opens the bus with its first picture."""
    options, output, clock = settings.options, build_output(settings), Clock()
    wire = output.wire
    bus = VirtualBus() if settings.device == VIRTUAL else SpiBus(settings.device, wire)
    return Driver(
        output,
        Transmitter(bus, clock, options[CONF_REFRESH_INTERVAL]),
        clock,
        options[CONF_FRAME_RATE],
        report,
    )


def build_live_settings(settings: Settings) -> LiveSettings | None:
    """Return how the strip takes a stream, if it takes one."""
    options = settings.options
    if options[CONF_LIVE_INPUT] == LiveInput.OFF:
        return None
    channels: dict[str, int] = {LiveChannels.RGB: 3, LiveChannels.RGBW: 4}
    return LiveSettings(
        protocol=options[CONF_LIVE_INPUT],
        senders=Senders(options[CONF_LIVE_SENDERS]),
        port=options[CONF_LIVE_PORT],
        led_count=settings.led_count,
        start=options[CONF_LIVE_START],
        universe_size=options[CONF_LIVE_UNIVERSE_SIZE],
        channels=channels.get(options[CONF_LIVE_CHANNELS]),
        linear=options[CONF_LIVE_CURVE] == LiveCurve.LINEAR,
        timeout=options[CONF_LIVE_TIMEOUT],
    )
