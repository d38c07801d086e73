"""The live benchmark's other processes: a sender, and the barest receiver.

All traffic stays on loopback, and ends by itself.
"""

import json
import socket
import struct
import sys
import time

LOOPBACK = "127.0.0.1"
SECONDS = 5
LEDS = 1000
_WIRE_SECONDS = 4071 * 8 / 4e6


def packets(level: int, led_count: int = LEDS) -> list[bytes]:
    """Return one frame of one colour."""
    data = bytes([level, 0, 255]) * led_count
    pieces = [(at, data[at : at + 1440]) for at in range(0, len(data), 1440)]
    return [
        struct.pack(">4BIH", 0x40 | (len(x) < 1440), 0, 0x0B, 1, at, len(x)) + x
        for at, x in pieces
    ]


def _send(source: str, rate: int, ports: list[int]) -> list[float]:
    """Send DDP frames, and return when each was complete for the first port."""
    # Lower levels lie closer than one step, and a frame that is unchanged is not sent.
    frames, times = [packets(level) for level in range(156, 256)], []
    with socket.socket(type=socket.SOCK_DGRAM) as udp:
        udp.bind((source, 0))
        began = time.perf_counter()
        for number in range(rate * SECONDS):
            for turn, port in enumerate(ports, number * len(ports)):
                # Each receiver gets a moment of its own.
                if (wait := began + turn / len(ports) / rate - time.perf_counter()) > 0:
                    time.sleep(wait)
                *early, last = frames[number % len(frames)]
                for packet in early:
                    udp.sendto(packet, (LOOPBACK, port))
                if port == ports[0]:
                    times.append(time.perf_counter())
                udp.sendto(last, (LOOPBACK, port))
    return times


def _receive() -> float:
    """Answer each push with a wait as long as a write; return the CPU's seconds."""
    with socket.socket(type=socket.SOCK_DGRAM) as udp:
        udp.bind((LOOPBACK, 0))
        udp.settimeout(SECONDS)
        print(udp.getsockname()[1], flush=True)
        began = time.process_time()
        for _ in range(3 * 60 * SECONDS):
            if udp.recv(1500)[0] & 1:
                time.sleep(_WIRE_SECONDS)
    return time.process_time() - began


if __name__ == "__main__":
    match sys.argv[1:]:
        case [source, rate, *ports]:
            print(json.dumps(_send(source, int(rate), [*map(int, ports)])))
        case _:
            print(_receive())
