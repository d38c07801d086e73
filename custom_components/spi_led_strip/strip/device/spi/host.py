"""What this machine's files say about its SPI devices. All of it may block."""

from contextlib import suppress
from pathlib import Path
import re

from ..fault import BusError, Cause, as_bus_error

DEVICE_FOLDER = Path("/dev")
BUFFER_SIZE_FILE = Path("/sys/module/spidev/parameters/bufsiz")
CONTROLLER_FOLDER = Path("/sys/class/spi_master")
# A container hides the device tree, but not cpuinfo.
BOARD_FILES = (
    Path("/proc/device-tree/compatible"),
    Path("/proc/device-tree/model"),
    Path("/proc/cpuinfo"),
)

DEFAULT_BUFFER_SIZE = 4096
_NODE_NAME = re.compile(r"spidev(\d+)\.\d+")
_PI_4 = re.compile(rb"bcm2711|Raspberry Pi (Compute Module )?4")
_PI_4_BUSES_WITHOUT_DMA = range(3, 7)
_PI_5 = re.compile(rb"bcm2712|Raspberry Pi (Compute Module )?5")
_PI_5_FLASH_BUS = 10
_YELLOW = re.compile(rb"ha-yellow|Home Assistant Yellow")
_MAIN_DRIVER, _AUXILIARY_DRIVER = "spi-bcm2835", "spi-bcm2835aux"


def find_devices() -> list[str]:
    """Return the paths of the SPI devices that could drive a strip."""
    nodes = DEVICE_FOLDER.glob("spidev*")
    return sorted(str(node) for node in nodes if not _is_boot_flash(node))


def may_be_boot_flash(path: str | Path) -> bool:
    """Return whether a node has the number of a Pi 5's flash, on whatever board."""
    return _bus_number(Path(path)) == _PI_5_FLASH_BUS


def idles_between_bytes(node: str) -> bool:
    """Return whether a node's controller has no DMA, as a Pi 4's SPI1 to SPI6."""
    bus = _bus_number(Path(node))
    driver = (CONTROLLER_FOLDER / f"spi{bus}" / "device" / "driver").resolve().name
    if bus in _PI_4_BUSES_WITHOUT_DMA:
        return driver == _MAIN_DRIVER or _board_is(_PI_4)
    return driver == _AUXILIARY_DRIVER


def is_yellow() -> bool:
    """Return whether this is a Home Assistant Yellow, whose radio has SPI0's pins."""
    return _board_is(_YELLOW)


def read_buffer_size() -> int:
    """Return the largest transfer that the kernel takes."""
    try:
        return int(BUFFER_SIZE_FILE.read_text())
    except OSError, ValueError:
        return DEFAULT_BUFFER_SIZE


def resolve(path: str) -> Path:
    """Return the spidev node that a path leads to; refuse any other file."""
    if not Path(path).is_absolute() or "\0" in path:
        raise BusError(Cause.NOT_SPIDEV)
    with as_bus_error():
        node = Path(path).resolve(strict=True)
        if _bus_number(node) is None or not node.is_char_device():
            raise BusError(Cause.NOT_SPIDEV)
    if _is_boot_flash(node):
        raise BusError(Cause.BOOT_FLASH)
    return node


def _bus_number(node: Path) -> int | None:
    name = _NODE_NAME.fullmatch(node.name)
    return int(name[1]) if name else None


def _is_boot_flash(node: Path) -> bool:
    return may_be_boot_flash(node) and _board_is(_PI_5)


def _board_is(name: re.Pattern[bytes]) -> bool:
    for file in BOARD_FILES:
        with suppress(OSError):
            if name.search(file.read_bytes()):
                return True
    return False
