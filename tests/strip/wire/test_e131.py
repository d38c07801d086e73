"""Packets of E1.31, held against those of the sacn library."""

from uuid import UUID

import numpy as np
import pytest
from sacn.messages.data_packet import DataPacket

from custom_components.spi_led_strip.strip.wire.chips import CHIPS
from custom_components.spi_led_strip.strip.wire.e131 import E131Format

SENDER = UUID(int=0x0123456789ABCDEF_FEDCBA9876543210)


@pytest.mark.parametrize("count", [1, 128, 129, 170, 171, 10_000])
@pytest.mark.parametrize(("chip", "slots"), [("apa102", 510), ("ws2814", 512)])
def test_the_packets_are_those_that_sacn_makes(chip, slots, count):
    wire = E131Format(CHIPS[chip], count, 63_900, SENDER)
    frame = np.random.default_rng(0).bytes(count * CHIPS[chip].channels)
    expected = [
        DataPacket(
            tuple(SENDER.bytes),
            "SPI LED Strip",
            universe,
            tuple(frame[at : at + slots]),
            priority=100,
            sequence=44,
        )
        for universe, at in enumerate(range(0, len(frame), slots), 63_900)
    ]
    assert wire.packets(frame, 300) == [bytes(x.getBytes()) for x in expected]


@pytest.mark.parametrize(
    ("kept", "ended"), [(0, [5, 6, 7]), (170, [6, 7]), (171, [7]), (341, [])]
)
def test_only_universes_with_no_led_left_are_ended(kept, ended):
    wire = E131Format(CHIPS["ws2812b"], 400, 5, SENDER)
    packets = map(DataPacket.make_data_packet, wire.last_packets(bytes(1200), 0, kept))
    assert [x.universe for x in packets if x.option_StreamTerminated] == ended
    assert wire.endings(kept) == (3 if ended else 0)
