"""The address of a receiver on the network, as people type it."""

from contextlib import suppress
import encodings.idna
from ipaddress import IPv4Address, IPv6Address, ip_address
import re
from typing import NamedTuple, override

from ...live.e131 import LAST_UNIVERSE
from ..fault import BusError, NetworkCause

DDP_PORT, E131_PORT = 4048, 5568
LONGEST_ADDRESS = 300  # characters; a name has up to 253

type IpAddress = IPv4Address | IPv6Address

_SCHEME = re.compile(r"(?:ddp|(?P<e131>e1\.?31|sacn))://", re.IGNORECASE)
_LONGEST_NAME = 253
_BRACKETS = re.compile(r"\[([^\]]*:[^\]]*)\](?::(.*))?")
_LABEL = re.compile(r"(?!-)[a-z0-9_-]{1,63}(?<!-)")
_INTERFACE = re.compile(r"[\w.-]{1,15}", re.ASCII)
_NUMBER = re.compile(r"[0-9]{1,5}")


class Address(NamedTuple):
    """A name or an IP address, and a port. Two spellings of one are equal."""

    host: str
    port: int = DDP_PORT
    universe: int | None = None  # the first, for E1.31; DDP has none

    @classmethod
    def parse(cls, text: str) -> Address:
        """Read ddp://host:port or e131://host:port/universe, or raise BusError."""
        typed = text[:LONGEST_ADDRESS].strip()
        scheme, universe = _SCHEME.match(typed), None
        rest = (typed[scheme.end() :] if scheme else typed).removesuffix("/")
        if scheme and scheme["e131"]:
            rest, slash, after = rest.partition("/")
            universe = after.strip() if slash else "1"
        typed_host, port = _split(rest.strip())
        host = _ip_host(typed_host) or _name(typed_host)
        if not host or "/" in (port or "") or len(text) > LONGEST_ADDRESS:
            raise BusError(NetworkCause.BAD_ADDRESS, address=typed)
        if not (port is None or _is_within(port, 65_535)):
            raise BusError(NetworkCause.BAD_PORT, port=port)
        if universe is None:
            return cls(host, int(port or DDP_PORT))
        if not _is_within(universe, LAST_UNIVERSE):
            raise BusError(NetworkCause.BAD_UNIVERSE)
        return cls(host, int(port or E131_PORT), int(universe))

    @property
    def ip(self) -> IpAddress | None:
        """Return the host, unless it is a name."""
        return as_ip(self.host)

    @property
    def has_usual_port(self) -> bool:
        """Return whether the port is its protocol's own."""
        return self.port == (E131_PORT if self.universe else DDP_PORT)

    @override
    def __str__(self) -> str:
        scheme = "e131" if self.universe else "ddp"
        host = f"[{self.host}]" if ":" in self.host else self.host
        port = "" if self.has_usual_port else f":{self.port}"
        universe = "" if self.universe in (None, 1) else f"/{self.universe}"
        return f"{scheme}://{host}{port}{universe}"


def is_network(device: str) -> bool:
    """Return whether a device is meant as a receiver: by its scheme, or as an IP."""
    typed = device.lstrip()[:LONGEST_ADDRESS].rstrip()
    host, _ = _split(typed.removesuffix("/"))
    has_scheme = typed.lower().startswith(("ddp:", "e131:"))
    return has_scheme or as_ip(host) is not None


def as_ip(host: str) -> IpAddress | None:
    """Return an IP address, with IPv4 as itself even where it is written as IPv6."""
    try:
        ip = ip_address(host)
    except ValueError:
        return None
    return (ip.ipv4_mapped or ip) if isinstance(ip, IPv6Address) else ip


def _is_within(number: str, highest: int) -> bool:
    return bool(_NUMBER.fullmatch(number)) and 1 <= int(number) <= highest


def _split(text: str) -> tuple[str, str | None]:
    if match := _BRACKETS.fullmatch(text):
        return match[1], match[2]
    # Without brackets, whatever can be a part of an IPv6 address is taken for one.
    host, colon, port = text.rpartition(":")
    if not colon or (as_ip(text) and "%" not in host):
        return text, None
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
