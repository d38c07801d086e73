"""Run Home Assistant with no socket beyond loopback."""

import sys
from unittest.mock import patch

from homeassistant.__main__ import main

if __name__ == "__main__":
    # Its HTTP client's resolver joins mDNS on the local network; no setting stops that.
    with patch(
        "homeassistant.components.zeroconf._async_get_zc_args",
        return_value={"interfaces": ["127.0.0.1"], "unicast": True},
    ):
        sys.exit(main())
