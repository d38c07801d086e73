"""E1.31 by multicast, in a network namespace that nothing can leave."""

from pathlib import Path
from queue import SimpleQueue
import socket
import subprocess
import sys
import time
from types import SimpleNamespace

import pytest

from custom_components.spi_led_strip.strip.live.reader import LiveSettings
from custom_components.spi_led_strip.strip.live.receiver import listen
from custom_components.spi_led_strip.strip.live.senders import Senders
from custom_components.spi_led_strip.strip.live.stream import Stream
from tests.support.packets import e131_frame

SENDER = "192.0.2.1"
NETWORK = (
    "ip link set lo up multicast on && ip route add 224.0.0.0/4 dev lo"
    f" && ip address add {SENDER} dev lo"
)
# 24 universes are more groups than one socket may join, and they pass 255.
LEDS, FIRST_UNIVERSE = 4000, 250
DATA = bytes(range(250)) * 48


def isolated(*command):
    shell = ["sh", "-c", f'{NETWORK} && exec "$@"', "sh", *command]
    root = Path(__file__).parents[3]
    unshare = ["env", "unshare", "--net", "--map-root-user"]
    return subprocess.run([*unshare, *shell], cwd=root, capture_output=True)


def receive_own_frame():
    settings = LiveSettings(
        "e131", Senders(SENDER), 0, LEDS, FIRST_UNIVERSE, 510, None, False, 60
    )
    feeds = SimpleQueue()
    listen(Stream(settings, SimpleNamespace(began=feeds.put, advanced=lambda: None)))
    with socket.socket(type=socket.SOCK_DGRAM) as udp:
        udp.bind((SENDER, 0))
        packets = e131_frame(DATA, 1, first=FIRST_UNIVERSE)
        for universe, packet in enumerate(packets, FIRST_UNIVERSE):
            udp.sendto(packet, (f"239.255.{universe // 256}.{universe % 256}", 5568))
    feed = feeds.get(timeout=30)
    for _ in range(300):  # On a busy machine, a part of the frame may show first.
        if feed.pixels.data != DATA:
            time.sleep(0.1)
    sys.stdout.buffer.write(feed.pixels.data)


def test_each_universes_group_is_joined():
    if isolated("true").returncode:
        pytest.skip("this needs unshare, ip and leave to make a network namespace")
    code = f"from {__name__} import receive_own_frame; receive_own_frame()"
    result = isolated(sys.executable, "-c", code)
    assert result.stdout == DATA, result.stderr.decode()
