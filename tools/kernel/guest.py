"""The guest's SPI controllers, and other programs that use them."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from itertools import pairwise
import multiprocessing
import os
from pathlib import Path
import signal
import struct
import subprocess
import threading
import time
from typing import NamedTuple

from spidev import SpiDev

FIRST, SIBLING, OTHER_BUS = NODES = [
    "/dev/spidev0.0",
    "/dev/spidev0.1",
    "/dev/spidev1.0",
]
SETTINGS = Path("/sys/module/fake_spi/parameters")
SPIDEV = Path("/sys/bus/spi/drivers/spidev")
BUFSIZ = int(Path("/sys/module/spidev/parameters/bufsiz").read_text())
CLOCKED_HZ, ONE_WIRE_HZ = 4_000_000, 3_125_000
STALL_MS = 5000  # long enough to count as a hung write
RECORD = struct.Struct("<QQIIIBBB")
Process = multiprocessing.get_context("fork").Process


class Transfer(NamedTuple):
    """What a controller put on the wire."""

    start_ns: int
    end_ns: int
    hz: int
    mode: int
    bits: int
    data: bytes


def until(condition: Callable[[], object], complaint: str) -> None:
    """Wait for a condition, or fail."""
    deadline = time.monotonic() + 15
    while not condition():
        assert time.monotonic() < deadline, complaint
        time.sleep(0.02)


def same(found: object, wanted: object) -> None:
    """Fail with both values if they differ."""
    assert found == wanted, f"got {found!s:.120}, not {wanted!s:.120}"


def plug(**settings: int) -> None:
    """Load the controllers afresh."""
    if SETTINGS.exists():
        tell(stall_ms=0)
        unplug()
    words = [f"{name}={value}" for name, value in settings.items()]
    subprocess.run(["/run/busybox", "insmod", "/run/fake_spi.ko", *words], check=True)


def unplug() -> None:
    """Take the controllers away."""
    subprocess.run(["/run/busybox", "rmmod", "fake_spi"], check=True)


def tell(**settings: int) -> None:
    """Change how the controllers behave; see fake_spi.c."""
    for name, value in settings.items():
        (SETTINGS / name).write_text(str(value))


def transfers(node: str = FIRST) -> list[Transfer]:
    """Return all that a node has sent since it was plugged."""
    log, at, found = Path("/sys/kernel/debug/fake_spi").read_bytes(), 0, []
    while at < len(log):
        start, end, hz, length, mode, bits, bus, select = RECORD.unpack_from(log, at)
        at += RECORD.size + length
        if node == f"/dev/spidev{bus}.{select}":
            found.append(Transfer(start, end, hz, mode, bits, log[at - length : at]))
    return found


def set_up_well(sent: list[Transfer], hz: int) -> None:
    """Fail unless all transfers had the settings that a strip needs."""
    assert sent, "nothing was written"
    for t in sent:
        same(
            f"{t.hz} Hz, mode {t.mode:#x}, {t.bits} bits", f"{hz} Hz, mode 0x0, 8 bits"
        )


def another_program(
    settings: dict[str, int], *, write: bool = False, leave: bool = False
) -> None:
    """Open the first device in another process, and change its settings."""
    ready, signal_ready = os.pipe()

    def use() -> None:
        device = SpiDev()
        device.open_path(FIRST)
        for name, value in settings.items():
            setattr(device, name, value)
        os.write(signal_ready, b".")
        if write:
            os.write(device.fileno(), bytes(4))
        if not leave:
            signal.pause()

    (process := Process(target=use, daemon=True)).start()
    os.read(ready, 1)
    if leave:
        process.join()


def await_stall() -> None:
    """Wait until a transfer is being held."""
    until(lambda: int((SETTINGS / "stalled").read_text()), "nothing was written")


@contextmanager
def responsive() -> Iterator[None]:
    """Fail if a thread that has nothing to do with the bus is kept from running."""
    beats, over = [time.monotonic()], threading.Event()

    def beat() -> None:
        while not over.wait(0.02):
            beats.append(time.monotonic())

    threading.Thread(target=beat, daemon=True).start()
    yield
    over.set()
    longest = max(b - a for a, b in pairwise([*beats, time.monotonic()]))
    assert longest < 2, f"every thread of the process froze for {longest:.1f} s"


def linked(node: str) -> str:
    """Return the path of a link, after pointing it at a node."""
    link = Path("/run/strip")
    link.unlink(missing_ok=True)
    link.symlink_to(node)
    return str(link)
