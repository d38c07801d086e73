"""Run Home Assistant with no socket beyond loopback."""

from contextlib import AbstractContextManager
import sys
from unittest.mock import patch

from homeassistant.__main__ import main


def loopback_only() -> AbstractContextManager[object]:
    """Keep the HTTP client's resolver from joining mDNS, which no setting does."""
    return patch(
        "homeassistant.components.zeroconf._async_get_zc_args",
        return_value={"interfaces": ["127.0.0.1"], "unicast": True},
    )


if __name__ == "__main__":
    with loopback_only():
        sys.exit(main())
