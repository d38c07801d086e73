"""What each kind of sender puts on the wire, and the frames that come of it."""

import random
import tracemalloc

from hypothesis import given, settings, strategies as st
import pytest

from custom_components.spi_led_strip.strip.live.senders import Senders
from tests.strip.live.listener import BLUE, RED, Listener, pictures
from tests.support.packets import ddp, ddp_frame, e131, e131_frame


@pytest.mark.parametrize("sent_leds", [480, 700, 960, 1000, 1500])
@pytest.mark.parametrize(
    ("habits", "after"),
    [
        pytest.param({}, [], id="LedFx"),
        pytest.param({"kind": 0x8B}, [], id="Hyperion"),
        pytest.param({"kind": 1, "push": "all"}, [], id="OpenRGB"),
        pytest.param({"kind": 0, "size": 1000}, [], id="xLights"),
        pytest.param({"push": "none"}, [ddp(b"", kind=0x80)], id="xLights with sync"),
        pytest.param({"push": "none"}, [], id="no push"),
        pytest.param({"flags": 0x50, "to": 255}, [], id="timecode"),
    ],
)
def test_ddp_frames_show_whole(sent_leds, habits, after):
    strip, sent = Listener(led_count=1000), pictures(3 * sent_leds)
    for picture in sent:
        strip.send(*ddp_frame(picture, **habits), *after, then=0.01)
    assert strip.frames == [picture[:3000].ljust(3000, b"\0") for picture in sent]


def test_a_frame_whose_push_is_lost_is_skipped_until_that_is_a_habit():
    strip, sent = Listener(led_count=1000), pictures(3000)
    strip.send(*ddp_frame(sent[0]))
    strip.send(*ddp_frame(sent[1])[:-1])
    strip.send(*ddp_frame(sent[2]))
    assert strip.frames == [sent[0], sent[2]]
    for picture in sent:
        strip.send(*ddp_frame(picture, push="none"))
    assert strip.frames[-4:] == sent[1:]


def test_a_lone_frame_without_a_push_shows_after_a_moment():
    strip = Listener(led_count=2)
    strip.send(ddp(RED, push=False), then=0.06)
    assert strip.frames == [RED + bytes(3)]


def test_packets_that_are_left_out_keep_their_pixels():
    strip, (first, second, *_) = Listener(led_count=1000), pictures(3000)
    strip.send(*ddp_frame(first))
    strip.send(ddp_frame(second)[-1])
    assert strip.frames[-1] == first[:2880] + second[2880:]


def test_a_strip_takes_its_share_of_the_stream():
    strip, (picture, *_) = Listener(led_count=100, start=451), pictures(6000)
    strip.send(*ddp_frame(picture))
    assert strip.frames == [picture[1350:1650]]


@pytest.mark.parametrize(
    ("kind", "setting", "channels"),
    [(0x1B, None, 4), (0x9B, None, 4), (0, None, 3), (0, 4, 4), (0x1B, 3, 3)],
)
def test_the_channels_of_a_pixel(kind, setting, channels):
    strip = Listener(channels=setting)
    strip.send(ddp(b"1234", kind=kind))
    assert strip.frames == [b"1234"[:channels]]


@pytest.mark.parametrize(
    "packet",
    [
        *(ddp(RED, flags=flags) for flags in (0x42, 0x44, 0x48, 0x80, 0)),
        *(ddp(RED, to=to) for to in (246, 250, 251)),
        ddp(b""),
        ddp(RED, 3),
        ddp(RED)[:-1],
    ],
)
def test_other_ddp_packets_neither_start_nor_prolong_a_stream(packet):
    strip = Listener()
    strip.send(packet)
    strip.send(ddp(BLUE), then=2)
    strip.send(packet, then=0.6)
    assert (strip.frames, strip.ends) == ([BLUE], 1)


@pytest.mark.parametrize("size", [510, 512])
@pytest.mark.parametrize("sent_leds", [400, 1000])
@pytest.mark.parametrize("order", [1, -1])
def test_universes_join_up(size, sent_leds, order):
    strip = Listener("e131", 1000, universe_size=size, start=7)
    for sequence, picture in enumerate(sent := pictures(3 * sent_leds), 254):
        strip.send(*e131_frame(picture, sequence, size, 7)[::order])
    assert strip.frames == [picture.ljust(3000, b"\0") for picture in sent]


def test_a_lost_universe_spoils_only_its_own_frame():
    strip, sent = Listener("e131", 1000), pictures(3000)
    for sequence, picture in enumerate(sent):
        strip.send(*e131_frame(picture, sequence)[sequence == 1 :])
    assert strip.frames[-3:] == sent[2:]


@pytest.mark.parametrize(("sequence", "shows"), [(50, 0), (31, 0), (30, 1), (51, 1)])
def test_each_universe_has_its_own_sequence(sequence, shows):
    strip = Listener("e131", 171)
    strip.send(e131(RED * 170, 1, 60), e131(RED, 2, 50))
    strip.send(e131(BLUE, 2, sequence), then=0.1)
    assert strip.frames[-1][-3:] == (BLUE if shows else RED)


@pytest.mark.parametrize(
    "fields",
    [{"options": 0x80}, {"code": 0xDD}, {"universe": 2}, {"source": 2, "priority": 99}],
)
def test_previews_other_codes_and_lesser_sources_do_not_show(fields):
    strip = Listener("e131")
    strip.send(e131(RED), e131(BLUE, sequence=1, **fields), then=0.1)
    assert strip.frames == [RED]


def test_the_highest_priority_shows_until_it_ends():
    strip = Listener("e131")
    strip.send(e131(RED), e131(BLUE, source=2, priority=150), e131(RED, sequence=1))
    assert strip.frames == [RED, BLUE]
    strip.send(e131(BLUE, sequence=1, source=2, options=0x40), e131(RED, sequence=2))
    assert (strip.frames[-1], strip.ends) == (RED, 0)
    strip.send(*(e131(BLUE, sequence=n, options=0x40) for n in (3, 4, 5)))
    assert (strip.frames[-1], strip.ends) == (RED, 1)


@st.composite
def spoiled(draw, sound):
    packet = bytearray(draw(sound))
    for _ in range(draw(st.integers(0, 3))):
        packet[draw(st.integers(0, len(packet) - 1))] = draw(st.integers(0, 255))
    return bytes(packet[: draw(st.none() | st.integers(0, len(packet)))])


DATA, BYTE = st.binary(max_size=40), st.integers(0, 255)
SOUND = {
    "ddp": st.builds(ddp, DATA, st.integers(0, 900), push=st.booleans(), kind=BYTE),
    "e131": st.builds(
        e131,
        DATA,
        st.integers(0, 3),
        BYTE,
        options=st.sampled_from([0, 0, 0x40]),
        source=st.integers(1, 2),
    ),
}


@pytest.mark.parametrize("protocol", SOUND)
@settings(max_examples=200)
@given(data=st.data())
def test_no_packet_raises_or_makes_a_frame_of_another_size(protocol, data):
    strip = Listener(protocol, 200, start=2)
    packets = data.draw(st.lists(spoiled(SOUND[protocol]) | st.binary(), max_size=12))
    for packet in packets:
        strip.send(packet, then=data.draw(st.sampled_from([0, 0.01, 3])))
    assert {len(frame) for frame in strip.frames} <= {600, 800}
    assert sum(strip.stream.packets.values()) == len(packets)


@pytest.mark.parametrize("protocol", SOUND)
def test_endless_variety_grows_no_memory(protocol):
    strip, luck = (
        Listener(protocol, 200, senders=Senders("127.0.0.0/8")),
        random.Random(0),
    )

    def flood():
        for number in range(5000):
            packet = ddp(RED, luck.randrange(2 ** luck.choice([10, 32])), push=False)
            if protocol == "e131":
                packet = e131(RED, luck.randrange(4), source=luck.getrandbits(40))
            strip.stream.receive(packet, f"127.0.{luck.randrange(256)}.1", number)
            strip.frames.clear()
        return tracemalloc.get_traced_memory()[0]

    tracemalloc.start()
    try:
        assert -flood() + flood() < 50_000
    finally:
        tracemalloc.stop()
