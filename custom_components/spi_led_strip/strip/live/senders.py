"""The addresses that may send."""

from enum import IntEnum
from ipaddress import IPv4Network, IPv6Network, ip_address, ip_network
import re

MOST_SENDERS = 50

_LONGEST_TEXT = 100 * MOST_SENDERS
_MOST_REMEMBERED = 256
_LOCALHOST = ip_address("127.0.0.1"), ip_address("::1")
_MAPPED_IPV4 = IPv6Network("::ffff:0:0/96")


class Reach(IntEnum):
    """How far away senders may be."""

    NOBODY = 0
    THIS_MACHINE = 1
    NETWORK = 2


class Senders:
    """Addresses and networks. Packets can lie about theirs, so this is no login."""

    def __init__(self, text: str) -> None:
        """Read a list, or raise ValueError with the entry at fault."""
        entries = re.findall(r"[^\s,;]+", text[:_LONGEST_TEXT])
        self._networks = [_network(x) for x in entries[:MOST_SENDERS] or [text]]
        if len(entries) > MOST_SENDERS or len(text) > _LONGEST_TEXT:
            raise ValueError(entries[: MOST_SENDERS + 1][-1])
        self._verdicts: dict[str, bool] = {}

    def reach(self, version: int) -> Reach:
        """Return how far away those are that are named in one version of IP."""
        reaches = [
            Reach.THIS_MACHINE if network.is_loopback else Reach.NETWORK
            for network in self._networks
            if network.version == version
        ]
        return max(reaches, default=Reach.NOBODY)

    def __contains__(self, host: str) -> bool:
        if (verdict := self._verdicts.get(host)) is None:
            if len(self._verdicts) >= _MOST_REMEMBERED:
                self._verdicts.clear()
            address = ip_address(host)
            # Either address of this machine stands for both.
            same = _LOCALHOST if address in _LOCALHOST else [address]
            verdict = any(x in network for network in self._networks for x in same)
            self._verdicts[host] = verdict
        return verdict


def _network(entry: str) -> IPv4Network | IPv6Network:
    address = "127.0.0.1" if entry.lower() == "localhost" else entry
    try:
        network = ip_network(address, strict=False)
    except ValueError:
        raise ValueError(entry) from None
    if isinstance(network, IPv6Network) and network.subnet_of(_MAPPED_IPV4):
        # Some programs print IPv4 in this way, but it never arrives as IPv6.
        first = network.network_address.ipv4_mapped
        return IPv4Network((first, network.prefixlen - _MAPPED_IPV4.prefixlen))
    return network
