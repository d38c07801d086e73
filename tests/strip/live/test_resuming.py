"""A stream that goes on after a reload."""

import pytest

from tests.strip.live.listener import BLUE, RED, Listener
from tests.support.packets import ddp, e131


def running(protocol="ddp"):
    strip = Listener(protocol, 2)
    strip.send(then=1000)
    strip.send(ddp(RED * 2) if protocol == "ddp" else e131(RED * 2))
    return strip.feed


def test_it_goes_on_in_its_feed_and_keeps_its_pixels():
    strip = Listener(led_count=2, feed=running())
    strip.send(ddp(BLUE, 3))
    assert (strip.frames, strip.beginnings) == ([RED + BLUE], 0)


@pytest.mark.parametrize(("timeout", "seconds"), [(0, 2.5), (1, 1), (60, 60)])
def test_it_times_out_if_nothing_comes(timeout, seconds):
    strip = Listener(led_count=2, feed=running(), timeout=timeout)
    strip.send(then=seconds - 0.1)
    assert not strip.ends
    strip.send(then=0.2)
    assert strip.ends == 1


@pytest.mark.parametrize(
    ("protocol", "rival", "holder"),
    [("ddp", ddp(BLUE), ddp(RED)), ("e131", e131(BLUE, source=2), e131(RED))],
)
def test_its_sender_still_holds_it(protocol, rival, holder):
    feed = running(protocol).fitted(3, linear=False)
    Listener(protocol, 3, feed)  # One reload may follow another at once.
    strip = Listener(protocol, 3, feed)
    strip.send(rival, host="127.0.0.2", then=0.1)
    strip.send(holder, then=0.1)
    assert strip.frames == [RED * 2 + bytes(3)]


def test_a_feed_is_fitted_to_a_length_and_a_curve():
    strip = Listener(led_count=2)
    strip.send(ddp(bytes([51] * 8), kind=0x1B))
    feed = strip.feed
    assert feed.fitted(2, linear=False) is feed
    assert feed.fitted(1, linear=False).pixels == (bytes([51] * 4), 4)
    assert feed.fitted(3, linear=False).pixels == (bytes([51] * 8 + [0] * 4), 4)
    assert feed.fitted(2, linear=True).light()[0] == pytest.approx([0.2, 0.2])
