"""The wheel, which is also what pip builds from the git URL."""

import json
import os
import shutil
import subprocess
import sys

from tests.support.forms import INTEGRATION

LIST_INTEGRATIONS = """
import asyncio, sys
from homeassistant import core, loader

async def main():
    hass = core.HomeAssistant(sys.argv[1])
    loader.async_setup(hass)
    print(*sorted(await loader.async_get_custom_components(hass)))

asyncio.run(main())
"""


def test_other_custom_integrations_are_found_beside_it(tmp_path):
    build = [sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", tmp_path]
    subprocess.run(build, cwd=INTEGRATION.parents[1], check=True)
    shutil.unpack_archive(next(tmp_path.glob("*.whl")), tmp_path / "site", "zip")
    other = tmp_path / "config" / "custom_components" / "other"
    other.mkdir(parents=True)
    manifest = {"domain": "other", "name": "Other", "version": "1.0.0"}
    (other / "manifest.json").write_text(json.dumps(manifest))

    found = subprocess.check_output(
        [sys.executable, "-P", "-c", LIST_INTEGRATIONS, tmp_path / "config"],
        env=os.environ | {"PYTHONPATH": str(tmp_path / "site")},
        text=True,
    )
    assert found.split() == ["other", "spi_led_strip"]
