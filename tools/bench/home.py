"""A real Home Assistant in this process, with a strip whose bus takes its time."""

from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from pathlib import Path
from tempfile import TemporaryDirectory
import time
from typing import Any
from unittest.mock import patch

from custom_components.spi_led_strip.strip.device.bus import VirtualBus
from homeassistant import bootstrap, runner
from homeassistant.config_entries import ConfigEntry
from homeassistant.core import HomeAssistant
from tools.instance import Instance
from tools.loopback_hass import loopback_only


class Home:
    """Holds one virtual strip at a time, and the frames that it was sent."""

    def __init__(self, hass: HomeAssistant) -> None:
        self.hass = hass
        self.megahertz = 4
        self.sent: list[tuple[float, bytes]] = []  # with the time of the first byte

    def write(self, frame: bytes) -> None:
        """Stand in for the bus."""
        first_byte = time.perf_counter()
        time.sleep(len(frame) * 8e-6 / self.megahertz)
        self.sent.append((first_byte, frame))

    async def new_strip(self, chip: str, led_count: int, **options: Any) -> None:
        """Replace the strips with a virtual one."""
        entries = self.hass.config_entries
        for entry in entries.async_entries("spi_led_strip"):
            await entries.async_remove(entry.entry_id)
        await self.add_strip("Bench", "virtual", chip, led_count, **options)

    async def add_strip(
        self, name: str, device: str, chip: str, led_count: int, **options: Any
    ) -> ConfigEntry:
        """Add a strip."""
        entries = self.hass.config_entries
        step = await entries.flow.async_init(
            "spi_led_strip", context={"source": "user"}
        )
        strip = {"name": name, "device": device, "chip": chip, "led_count": led_count}
        await entries.flow.async_configure(step["flow_id"], strip)
        made = await entries.flow.async_configure(step["flow_id"], {})
        options |= {"default_transition": 0}
        entries.async_update_entry(made["result"], options=options)
        await self.hass.async_block_till_done()
        return made["result"]

    async def call(self, action: str, **data: Any) -> float:
        """Run an action, by default on the strip, and return its milliseconds."""
        domain, name = action.split(".")
        began, data = time.perf_counter(), {"entity_id": "light.bench"} | data
        await self.hass.services.async_call(domain, name, data, blocking=True)
        return (time.perf_counter() - began) * 1000


@asynccontextmanager
async def running_home() -> AsyncIterator[Home]:
    """Start Home Assistant, without the recorder."""
    with TemporaryDirectory() as folder, loopback_only():
        config = runner.RuntimeConfig(str(Instance(Path(folder)).folder), skip_pip=True)
        hass = await bootstrap.async_setup_hass(config)
        assert hass
        home = Home(hass)
        try:
            with patch.object(VirtualBus, "write", home.write):
                await hass.async_start()
                yield home
        finally:
            await hass.async_stop()
