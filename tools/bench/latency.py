"""The time from an action call to its first byte."""

import asyncio
from collections.abc import AsyncIterator
import random
from statistics import median, quantiles
import time

from custom_components.spi_led_strip.presets.store import MOST_PRESETS

from .home import Home
from .row import Row

_CALLS = 300
# The effect, and the clock in MHz.
_CASES = (("off", 4), ("rainbow", 4), ("rainbow", 8))


async def _deciles(home: Home) -> list[float]:
    luck, milliseconds = random.Random(0), []
    for call in range(_CALLS):
        # Over one whole frame interval, so that calls meet every phase of the bus.
        await asyncio.sleep(luck.uniform(1, 2) / 60)
        called = time.perf_counter()
        await home.call("light.turn_on", brightness=100 + call % 100)
        milliseconds.append((home.sent[-1][0] - called) * 1000)
        home.sent.clear()
    assert min(milliseconds) > 0, "a call was answered by an earlier frame"
    return quantiles(milliseconds, n=10)


async def calls(home: Home) -> AsyncIterator[Row]:
    """Time calls to 1,000 LEDs."""
    await home.new_strip("type102", 1000)
    for effect, home.megahertz in _CASES:
        await home.call("light.turn_on", effect=effect)
        deciles = await _deciles(home)
        name = f"Call to first byte, effect {effect}, {home.megahertz} MHz"
        yield Row(f"{name}, median ms", deciles[4], most=2)
        yield Row(f"{name}, 90th percentile ms", deciles[8])


async def presets(home: Home) -> AsyncIterator[Row]:
    """Time calls to 10,000 LEDs, with no presets and with the most."""
    await home.new_strip("apa102", 10_000)
    home.megahertz, luck = 15, random.Random(0)
    colors = [f"#{luck.getrandbits(24):06x}" for _ in range(10_000)]
    await home.call("spi_led_strip.set_pixels", colors=colors)
    yield Row("Call to first byte, 10,000 LEDs, median ms", (await _deciles(home))[4])
    names = [f"Preset {number}" for number in range(MOST_PRESETS)]
    saves = [await home.call("spi_led_strip.save_preset", name=x) for x in names]
    yield Row("The same with 250 presets", (await _deciles(home))[4])
    yield Row("Saving one of the last ten, median ms", median(saves[-10:]))
    recalls = [await home.call("light.turn_on", effect=x) for x in names[::10]]
    yield Row("Recalling one, to its last byte, median ms", median(recalls))
