"""A receiver of DDP on loopback, and the pages of a WLED."""

from contextlib import suppress
import socket

from pytest_socket import socket_allow_hosts

HOST = "127.0.0.1"


class Receiver:
    """Takes packets as WLED does, and has a frame at each push."""

    def __init__(self, host=HOST, port=0):
        self.host, self.port, self._frames = host, port, []
        self.switch_on()

    @property
    def address(self):
        return f"ddp://{self.host}:{self.port}"

    def switch_on(self):
        self._pixels, self._udp = bytearray(), socket.socket(type=socket.SOCK_DGRAM)
        self._udp.bind((self.host, self.port))
        self._udp.setblocking(False)
        self.port = self._udp.getsockname()[1]

    def switch_off(self):
        self._udp.close()

    @property
    def frames(self):
        with suppress(OSError):  # There is nothing more to read, or it is off.
            while packet := self._udp.recv(2000):
                start = int.from_bytes(packet[4:8])
                self._pixels[start:] = packet[10:]
                if packet[0] & 1:
                    self._frames.append(bytes(self._pixels))
        return self._frames

    @property
    def shown(self):
        return self.frames[-1]


def wled_pages(count=12, lc=1, led=None, **live):
    """Return the JSON of a WLED that is set up well, but for what is given."""
    good = {"mso": False, "maxbri": True, "no-gc": True, "timeout": 25, "offset": 0}
    return {
        "/json/info": {"brand": "WLED", "leds": {"count": count, "lc": lc}},
        "/json/cfg": {
            "hw": {"led": led or {"rgbwm": 255, "ins": [{"rgbwm": 0}]}},
            "if": {"live": good | {"dmx": {"addr": 1}} | live},
        },
    }


def allow_hosts(http, hosts):
    """Let a test send to more addresses on loopback, where no web page answers."""
    socket_allow_hosts(list(hosts), allow_unix_socket=True)
    for host in hosts:
        http.get(f"http://{host}/json/info", exc=TimeoutError)


def serve_wled(http, pages, host=HOST):
    """Have the mock of Home Assistant's HTTP session give these pages, or time out."""
    http.clear_requests()
    for path in ("/json/info", "/json/cfg"):
        answer = {"json": pages[path]} if path in pages else {"exc": TimeoutError}
        http.get(f"http://{host}{path}", **answer)
