"""Packets of DDP and E1.31, laid out as real senders do."""

import struct


def ddp(data, offset=0, *, push=True, kind=0x0B, flags=0x40, to=1, sequence=1):
    timecode = bytes(4) if flags & 0x10 else b""
    header = struct.pack(">4BIH", flags | push, sequence, kind, to, offset, len(data))
    return header + timecode + bytes(data)


def ddp_frame(data, size=1440, push="last", offset=0, **fields):
    starts = range(0, len(data), size)
    pushed = {"last": starts[-1:], "all": starts, "none": ()}[push]
    return [
        ddp(data[at : at + size], offset + at, push=at in pushed, **fields)
        for at in starts
    ]


def e131(data, universe=1, sequence=0, *, priority=100, options=0, code=0, source=1):
    size = 126 + len(data)
    return (
        struct.pack(
            ">HH12sHI16s", 16, 0, b"ASC-E1.17", 0x7000 | size - 16, 4, b"%d" % source
        )
        + struct.pack(">HI64sBH", 0x7000 | size - 38, 2, b"test", priority, 63_999)
        + struct.pack(">BBH", sequence % 256, options, universe)
        + struct.pack(
            ">HBBHHHB", 0x7000 | size - 115, 2, 0xA1, 0, 1, len(data) + 1, code
        )
        + bytes(data)
    )


def e131_frame(data, sequence, size=510, first=1, **fields):
    """Pad each universe to 512 slots, as LedFx does."""
    return [
        e131(data[at : at + size].ljust(512, b"\0"), universe, sequence, **fields)
        for universe, at in enumerate(range(0, len(data), size), first)
    ]
