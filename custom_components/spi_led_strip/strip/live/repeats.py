"""Tells a DDP packet that came twice from a piece of the picture that stands still."""

from .assembler import Bytes

_SEQUENCE = 1  # its place in a packet


class Repeats:
    """Senders count the sequence in many ways, or not at all, so bytes are compared."""

    def __init__(self) -> None:
        self._seen: dict[int | None, tuple[int, int]] = {}  # sequence and hash
        self._latest: tuple[int, int] | None = None
        self._sender_counts = False

    def is_repeat(self, packet: Bytes, piece: int | None, *, pending: bool) -> bool:
        """Note a packet for a piece, which the unfinished frame may have already.

        The piece is None for a packet that has only another strip's pixels.
        """
        mark = packet[_SEQUENCE], hash(bytes(packet))
        before, latest = self._seen.get(piece), self._latest
        self._seen[piece] = self._latest = mark
        if mark == before:
            return self._sender_counts or pending or mark == latest
        if before and piece is not None:
            self._sender_counts = mark[0] != before[0]
        return False
