"""The address of a receiver on the network, as people type it."""

from contextlib import suppress
import encodings.idna
from ipaddress import IPv4Address, IPv6Address, ip_address
import re
from typing import NamedTuple, override

from ..fault import BusError, NetworkCause

DDP_PORT = 4048
LONGEST_ADDRESS = 300  # characters; a name has up to 253

type IpAddress = IPv4Address | IPv6Address

_SCHEME = "ddp://"
_LONGEST_NAME = 253
_BRACKETS = re.compile(r"\[([^\]]*:[^\]]*)\](?::(.*))?")
_LABEL = re.compile(r"(?!-)[a-z0-9_-]{1,63}(?<!-)")
_INTERFACE = re.compile(r"[\w.-]{1,15}", re.ASCII)
_PORT = re.compile(r"[0-9]{1,5}")


class Address(NamedTuple):
    """A name or an IP address, and a port. Two spellings of one are equal."""

    host: str
    port: int = DDP_PORT

    @classmethod
    def parse(cls, text: str) -> Address:
        """Read ddp://host or ddp://host:port, or raise BusError."""
        typed = text[:LONGEST_ADDRESS].strip()
        rest = typed[len(_SCHEME) :] if typed.lower().startswith(_SCHEME) else typed
        typed_host, port = _split(rest.removesuffix("/").strip())
        host = _ip_host(typed_host) or _name(typed_host)
        if not host or "/" in port or len(text) > LONGEST_ADDRESS:
            raise BusError(NetworkCause.BAD_ADDRESS, address=typed)
        if not (_PORT.fullmatch(port) and 1 <= int(port) <= 65_535):
            raise BusError(NetworkCause.BAD_PORT, port=port)
        return cls(host, int(port))

    @property
    def ip(self) -> IpAddress | None:
        """Return the host, unless it is a name."""
        return as_ip(self.host)

    @override
    def __str__(self) -> str:
        host = f"[{self.host}]" if ":" in self.host else self.host
        return _SCHEME + (host if self.port == DDP_PORT else f"{host}:{self.port}")


def is_network(device: str) -> bool:
    """Return whether a device is meant as a receiver: ddp: or a bare IP address."""
    typed = device.lstrip()[:LONGEST_ADDRESS].rstrip()
    host, _ = _split(typed.removesuffix("/"))
    return typed.lower().startswith("ddp:") or as_ip(host) is not None


def as_ip(host: str) -> IpAddress | None:
    """Return an IP address, with IPv4 as itself even where it is written as IPv6."""
    try:
        ip = ip_address(host)
    except ValueError:
        return None
    return (ip.ipv4_mapped or ip) if isinstance(ip, IPv6Address) else ip


def _split(text: str) -> tuple[str, str]:
    if match := _BRACKETS.fullmatch(text):
        return match[1], str(DDP_PORT) if match[2] is None else match[2]
    # Without brackets, whatever can be a part of an IPv6 address is taken for one.
    host, colon, port = text.rpartition(":")
    if not colon or (as_ip(text) and "%" not in host):
        return text, str(DDP_PORT)
    return host, port


def _ip_host(host: str) -> str | None:
    if (ip := as_ip(host)) is None:
        return None
    if isinstance(ip, IPv4Address) or not ip.is_link_local:
        return str(ip).partition("%")[0]
    # Such an address means nothing without its interface.
    return str(ip) if _INTERFACE.fullmatch(ip.scope_id or "") else None


def _name(host: str) -> str | None:
    with suppress(UnicodeError):
        typed = host.lower().removesuffix(".").split(".")
        labels = [encodings.idna.ToASCII(label).decode() for label in typed]
        name = ".".join(labels)
        # A name that ends in a number is a mistyped IPv4 address.
        is_sound = all(map(_LABEL.fullmatch, labels)) and not labels[-1].isdigit()
        if is_sound and len(name) <= _LONGEST_NAME:
            return name
    return None
