"""What can go wrong with a bus."""

from collections.abc import Iterator
from contextlib import contextmanager
from enum import StrEnum
import errno


class Cause(StrEnum):
    """Why a bus cannot be used. The values are translation keys."""

    MISSING = "device_missing"
    NOT_SPIDEV = "not_spidev"
    NOT_PERMITTED = "not_permitted"
    BOOT_FLASH = "boot_flash"
    HELD = "device_held"
    BUFFER_TOO_SMALL = "buffer_too_small"
    TOO_LONG = "strip_too_long"
    HUNG = "write_hung"
    FAILED = "bus_failed"
    CUT_SHORT = "write_cut_short"
    UNEXPECTED = "unexpected_error"


class NetworkCause(StrEnum):
    """Why a receiver on the network cannot be used. These are translation keys too."""

    BAD_ADDRESS = "address_invalid"
    BAD_PORT = "address_port_invalid"
    BAD_UNIVERSE = "address_universe_invalid"
    BROADCAST = "address_broadcast"
    MULTICAST = "address_multicast"
    UNSPECIFIED = "address_unspecified"
    UNRESOLVED = "name_not_found"
    LOOKUP_SLOW = "name_lookup_slow"
    REFUSED = "receiver_refused"
    UNREACHABLE = "receiver_unreachable"
    SILENT = "wled_silent"


class BusError(Exception):
    """A bus fault, with the facts that explain it to the user."""

    def __init__(self, cause: Cause | NetworkCause, **facts: object) -> None:
        self.cause = cause
        self.facts = {name: str(value) for name, value in facts.items()}
        super().__init__(f"{cause} {self.facts}" if facts else str(cause))

    @property
    def is_remote(self) -> bool:
        """Return whether it lies with a receiver, which may simply be switched off."""
        return isinstance(self.cause, NetworkCause)


@contextmanager
def as_bus_error() -> Iterator[None]:
    """Turn what the system raises into a BusError."""
    try:
        yield
    except OSError as error:
        raise explain(error) from error
    except ImportError as error:
        raise BusError(Cause.FAILED, error=error) from error


def explain(error: OSError) -> BusError:
    """Return what an error of the system means for a bus."""
    match error.errno:
        case errno.ENOENT | errno.ENODEV | errno.ENXIO | errno.ESHUTDOWN:
            return BusError(Cause.MISSING)
        case errno.EACCES | errno.EPERM:
            return BusError(Cause.NOT_PERMITTED)
        case errno.ENOTTY | errno.ENOTDIR:
            return BusError(Cause.NOT_SPIDEV)
    return BusError(Cause.FAILED, error=error.strerror or error)
