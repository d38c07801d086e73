"""A resolver that asks nobody."""

import socket
import threading


class Names:
    """Stands in for getaddrinfo."""

    def __init__(self):
        self.known = {}
        self.answers = threading.Event()
        self.answers.set()

    def __call__(self, host, port, **_):
        self.answers.wait()
        if host not in self.known:
            raise socket.gaierror(socket.EAI_NONAME, "Name or service not known")
        return [
            (socket.AF_INET6, socket.SOCK_DGRAM, 17, "", (ip, 0, 0, 0))
            if ":" in ip
            else (socket.AF_INET, socket.SOCK_DGRAM, 17, "", (ip, 0))
            for ip in self.known[host]
        ]
