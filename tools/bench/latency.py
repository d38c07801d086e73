"""The time from an action call to its first byte, in a real Home Assistant."""

import asyncio
from pathlib import Path
import random
from statistics import quantiles
from tempfile import TemporaryDirectory
import time
from typing import Any
from unittest.mock import patch

from custom_components.spi_led_strip.strip.device.bus import VirtualBus
from homeassistant import bootstrap, runner
from homeassistant.core import HomeAssistant
from tools.instance import Instance
from tools.loopback_hass import loopback_only

_CALLS = 300
# The effect, and the clock at which a write takes its time.
_CASES = {
    "still, 4 MHz": ("off", 4),
    "rainbow, 4 MHz": ("rainbow", 4),
    "rainbow, 8 MHz": ("rainbow", 8),
}


async def _add_strip(hass: HomeAssistant, led_count: int) -> None:
    flows = hass.config_entries.flow
    step = await flows.async_init("spi_led_strip", context={"source": "user"})
    strip = {"name": "Bench", "device": "virtual", "chip": "type102"}
    await flows.async_configure(step["flow_id"], strip | {"led_count": led_count})
    await flows.async_configure(step["flow_id"], {})
    await hass.async_block_till_done()


async def _time_calls(
    hass: HomeAssistant, began: list[float], effect: str
) -> list[float]:
    async def turn_on(**data: Any) -> None:
        data |= {"entity_id": "light.bench", "transition": 0}
        await hass.services.async_call("light", "turn_on", data, blocking=True)

    await turn_on(effect=effect)
    luck, milliseconds = random.Random(0), []
    for call in range(_CALLS):
        # Over one whole frame interval, so that calls meet every phase of the bus.
        await asyncio.sleep(luck.uniform(1, 2) / 60)
        called = time.perf_counter()
        await turn_on(brightness=100 + call % 100)
        milliseconds.append((began[-1] - called) * 1000)
    assert min(milliseconds) > 0, "a call was answered by an earlier frame"
    return quantiles(milliseconds, n=10)


async def _measure(folder: Path, led_count: int) -> dict[str, list[float]]:
    began: list[float] = []
    seconds_per_byte = 0.0

    def write(_bus: VirtualBus, frame: bytes) -> None:
        first_byte = time.perf_counter()
        time.sleep(len(frame) * seconds_per_byte)
        began.append(first_byte)

    deciles = {}
    config = runner.RuntimeConfig(str(Instance(folder).folder), skip_pip=True)
    with patch.object(VirtualBus, "write", write):
        hass = await bootstrap.async_setup_hass(config)
        assert hass
        try:
            await hass.async_start()
            await _add_strip(hass, led_count)
            for case, (effect, megahertz) in _CASES.items():
                seconds_per_byte = 8e-6 / megahertz
                deciles[case] = await _time_calls(hass, began, effect)
        finally:
            await hass.async_stop()
    return deciles


def deciles_ms(led_count: int) -> dict[str, list[float]]:
    """Return the deciles of the delay, by what the strip was doing."""
    with TemporaryDirectory() as folder, loopback_only():
        return asyncio.run(_measure(Path(folder), led_count))
