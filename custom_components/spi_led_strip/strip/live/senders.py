"""The addresses that may send."""

from ipaddress import ip_address, ip_network
import re

MOST_SENDERS = 50

_LONGEST_TEXT = 100 * MOST_SENDERS
_MOST_REMEMBERED = 256


class Senders:
    """Addresses and networks. Packets can lie about theirs, so this is no login."""

    def __init__(self, text: str) -> None:
        """Read a list, or raise ValueError with the entry at fault."""
        entries = re.findall(r"[^\s,;]+", text[:_LONGEST_TEXT])
        self._networks = []
        for entry in entries[:MOST_SENDERS] or [text]:
            address = "127.0.0.1" if entry.lower() == "localhost" else entry
            try:
                self._networks.append(ip_network(address, strict=False))
            except ValueError:
                raise ValueError(entry) from None
        if len(entries) > MOST_SENDERS or len(text) > _LONGEST_TEXT:
            raise ValueError(entries[: MOST_SENDERS + 1][-1])
        self._verdicts: dict[str, bool] = {}

    def versions(self) -> list[tuple[int, bool]]:
        """Return each entry's version of IP, and whether it is this machine alone."""
        return [(network.version, network.is_loopback) for network in self._networks]

    def __contains__(self, host: str) -> bool:
        if (verdict := self._verdicts.get(host)) is None:
            if len(self._verdicts) >= _MOST_REMEMBERED:
                self._verdicts.clear()
            address = ip_address(host)
            verdict = self._verdicts[host] = any(address in n for n in self._networks)
        return verdict
