"""Several senders, several strips, and packets that come twice."""

from itertools import count, groupby

import pytest

from tests.strip.live.listener import BLUE, RED, Listener, pictures
from tests.support.packets import ddp, ddp_frame, e131, e131_frame

OTHER = "127.0.0.2"
TIMEOUTS = [0, 0.5, 2.5, 60]


def changes(strip):
    return [frame for frame, _ in groupby(strip.frames)]


@pytest.mark.parametrize("timeout", TIMEOUTS)
def test_an_address_holds_a_ddp_stream_until_it_falls_silent(timeout):
    strip = Listener(led_count=1000, timeout=timeout)
    for tick in range(57):
        if tick < 30:
            strip.send(*ddp_frame(RED * 1000), then=0.05)
        strip.send(*ddp_frame(BLUE * 1000), host=OTHER, then=0.05 if tick < 30 else 0.1)
        assert tick > 32 or changes(strip) == [RED * 1000]
    strip.send(*ddp_frame(RED * 1000))
    assert changes(strip) == [RED * 1000, BLUE * 1000]
    assert (strip.beginnings, strip.ends) == (1, 0)


@pytest.mark.parametrize("push", ["last", "all", "none"])
def test_a_ddp_sender_whose_turn_comes_within_a_frame_shows_whole(push):
    strip, blue = Listener(led_count=1000), ddp_frame(BLUE * 1000, push=push)
    strip.send(*ddp_frame(RED * 1000), then=2.49)
    strip.send(blue[0], host=OTHER, then=0.02)
    strip.send(*blue[1:], host=OTHER, then=0.1)
    strip.send(*blue, host=OTHER)
    assert strip.frames == [RED * 1000, BLUE * 1000]


def test_a_sender_of_other_pixels_neither_holds_the_stream_nor_pushes():
    strip, (first, second) = Listener(led_count=500), ddp_frame(RED * 500)
    elsewhere = ddp(BLUE, 1500)
    for packet in (first, second):
        strip.send(elsewhere, host=OTHER, then=0)
        strip.send(packet, then=0)
    assert strip.frames == [RED * 500]


@pytest.mark.parametrize(
    ("destination", "to", "shows"),
    [(0, 7, True), (2, 2, True), (2, 1, False), (2, 0, False), (2, 255, True)],
)
def test_a_strip_takes_its_own_destination(destination, to, shows):
    strip = Listener(destination=destination)
    strip.send(ddp(RED, to=to))
    assert strip.frames == [RED] * shows


def test_only_a_sync_pushes_another_destinations_frame():
    strip = Listener(led_count=2, destination=2)
    strip.send(ddp(RED, push=False, to=2), ddp(BLUE), ddp(b""), then=0)
    assert not strip.frames
    strip.send(ddp(b"", kind=0x80), then=0)
    assert strip.frames == [RED + bytes(3)]


@pytest.mark.parametrize("timeout", TIMEOUTS)
@pytest.mark.parametrize("leds", [1, 400])
@pytest.mark.parametrize("terminates", [False, True])
@pytest.mark.parametrize("priority", [100, 200])
def test_a_backup_takes_over_with_nothing_between(timeout, leds, terminates, priority):
    strip = Listener("e131", leds, timeout=timeout)
    for n in range(100):
        if n < 10 or (terminates and n < 13):
            options = 0x40 * (n >= 10)
            strip.send(*e131_frame(RED * leds, n, priority=priority, options=options))
        strip.send(*e131_frame(bytes(3 * leds), n, source=3, priority=50), then=0)
        for packet in e131_frame(BLUE * leds, n, source=2):
            strip.send(packet, then=0.001)
        strip.send(then=0.03)
    assert changes(strip) == [RED * leds, BLUE * leds]
    assert (strip.beginnings, strip.ends) == (1, 0)


def test_a_backup_whose_turn_comes_within_a_frame_shows_whole():
    strip = Listener("e131", 400)
    first, *rest = e131_frame(BLUE * 400, 0, source=2)
    strip.send(*e131_frame(RED * 400, 0), then=2.49)
    strip.send(first, then=0.02)
    strip.send(*rest, then=0.1)
    strip.send(*e131_frame(BLUE * 400, 1, source=2))
    assert strip.frames == [RED * 400, BLUE * 400]


def test_the_stream_ends_when_the_last_source_terminates():
    strip = Listener("e131", timeout=0)
    strip.send(e131(RED), e131(BLUE, source=2), e131(BLUE, source=2, options=0x40))
    assert not strip.ends
    strip.send(e131(RED, sequence=1, options=0x40))
    assert strip.ends == 1


def test_a_crowd_of_sources_cannot_keep_a_higher_priority_out():
    strip = Listener("e131")
    strip.send(*(e131(RED, source=n) for n in range(100)))
    strip.send(e131(BLUE, source=100, priority=101))
    assert strip.frames == [RED, BLUE]


def frames_of(habit, sent):
    packets = count()
    for n, picture in enumerate(sent):
        if habit == "e131":
            yield e131_frame(picture, n, 510)
            continue
        push, counts = habit.split()
        frame = ddp_frame(
            picture, push=push, sequence=n + 1 if counts == "frames" else 0
        )
        if counts == "packets":
            frame = [x[:1] + bytes([next(packets) % 16]) + x[2:] for x in frame]
        yield frame


PUSHES = ["last", "all", "none"]
COUNTING = ["e131", *(f"{x} {y}" for x in PUSHES for y in ("frames", "packets"))]


@pytest.mark.parametrize("habit", COUNTING + [f"{x} nothing" for x in PUSHES])
@pytest.mark.parametrize("leds", [700, 1000])
def test_every_packet_may_come_twice(habit, leds):
    strip = Listener("e131" if habit == "e131" else "ddp", leds)
    for frame in frames_of(habit, sent := pictures(3000)):
        strip.send(*(packet for packet in frame for _ in range(2)), then=0)
    assert strip.frames == [picture[: 3 * leds] for picture in sent]


@pytest.mark.parametrize("habit", COUNTING)
@pytest.mark.parametrize("leds", [700, 1000])
@pytest.mark.parametrize("which", [0, 1, 2])
@pytest.mark.parametrize("later", [1, 2])
def test_a_packet_may_come_again_later(habit, leds, which, later):
    strip = Listener("e131" if habit == "e131" else "ddp", leds)
    frames = list(frames_of(habit, sent := pictures(3000)))
    packets = [packet for frame in frames for packet in frame]
    at = 2 * len(frames[0]) + which
    packets.insert(at + later + 1, packets[at])
    strip.send(*packets)
    assert strip.frames == [picture[: 3 * leds] for picture in sent]


@pytest.mark.parametrize("push", PUSHES)
@pytest.mark.parametrize("moving", [0, 500, 999])
def test_a_piece_that_stands_still_is_no_repeat(push, moving):
    strip = Listener(led_count=1000)
    sent = [RED * moving + bytes([n] * 3) + RED * (999 - moving) for n in range(5)]
    for picture in sent:
        strip.send(*ddp_frame(picture, push=push), then=0)
    assert strip.frames == sent


def test_repeats_keep_a_stream_alive():
    strip = Listener()
    for _ in range(10):
        strip.send(ddp(RED), then=1)
    assert (changes(strip), strip.ends) == ([RED], 0)


def test_a_frame_after_a_pause_shows_whole():
    strip = Listener("e131", 1000)
    for sequence, picture in enumerate(sent := pictures(3000)):
        strip.send(*e131_frame(picture, sequence), then=1.5)
    assert strip.frames == sent
