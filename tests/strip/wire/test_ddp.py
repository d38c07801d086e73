"""Frames for a receiver on the network."""

import numpy as np
import pytest

from custom_components.spi_led_strip.strip.wire.chips import CHIPS
from custom_components.spi_led_strip.strip.wire.ddp import DdpFormat
from custom_components.spi_led_strip.strip.wire.network import fits_network
from custom_components.spi_led_strip.strip.wire.output import Output
from tests.support.packets import ddp_frame

CARRIED = [name for name in CHIPS if name != "ws2805"]


def solid(count, *values):
    return np.float32(values)[:, None].repeat(count, axis=1) / 255


def test_the_packets_are_those_that_ledfx_sends():
    wire = DdpFormat(CHIPS["ws2812b"], 481)
    frame = Output(wire).encode(solid(481, 255, 128, 1))
    assert [packet.hex() for packet in wire.packets(frame.data, 1)] == [
        "40020b010000000005a0" + "ff8001" * 480,
        "41020b01000005a00003ff8001",
    ]


@pytest.mark.parametrize("count", [1, 360, 361, 480, 10_000])
@pytest.mark.parametrize(("chip", "kind"), [("apa102", 0x0B), ("ws2814", 0x1B)])
def test_pixels_go_as_red_green_blue_and_white(chip, kind, count):
    wire = DdpFormat(CHIPS[chip], count, dithering=True)
    codes = np.random.default_rng(0).integers(0, 256, (count, wire.chip.channels))
    frame = Output(wire).encode(np.float32(codes.T) / 255).data
    assert [*wire.packets(frame, 0)] == ddp_frame(
        bytes(codes.ravel().tolist()), kind=kind
    )
    assert np.array_equal(np.rint(wire.decode(frame).light.T * 255), codes)


def test_neighbours_share_the_light_between_two_steps():
    output = Output(DdpFormat(CHIPS["ws2812b"], 100, dithering=True))
    assert sum(output.encode(solid(100, 10.25, 0, 0)).data) == 1025


def test_five_channels_do_not_fit():
    assert [name for name, chip in CHIPS.items() if fits_network(chip)] == CARRIED


@pytest.mark.parametrize("name", CARRIED)
def test_no_chip_sleeps_or_latches(name):
    chip = CHIPS[name]
    output = Output(DdpFormat(chip, 10))
    dark, lit = (output.encode(solid(10, *[x] * chip.channels)) for x in (0, 255))
    assert (dark.load.asleep, dark.load.milliamps) == (0, 10 * chip.awake_ma)
    assert not any([lit.wakes(dark), lit.wakes(None), lit.chip.latch_seconds])
