"""A strip on the network: 1,000 LEDs sent to another strip's live input on loopback."""

import asyncio
from collections import Counter
from collections.abc import AsyncIterator, Iterator
from contextlib import contextmanager
from unittest.mock import AsyncMock, patch

from custom_components.spi_led_strip.strip.device.network.bus import UdpBus
from custom_components.spi_led_strip.strip.live.feed import Pixels
from custom_components.spi_led_strip.strip.live.stream import Stream
from custom_components.spi_led_strip.wled import api as wled_api
from tools.instance import free_port

from .home import Home
from .live_peer import LEDS, LOOPBACK
from .row import Row

_SECONDS = 10


@contextmanager
def _recording() -> Iterator[tuple[list[bytes], list[bytes]]]:
    """Give the frames that are sent, and those that the live input puts together."""
    sent, arrived = list[bytes](), list[bytes]()
    write, show = UdpBus.write, Stream._show  # noqa: SLF001

    def record_write(bus: UdpBus, frame: bytes) -> None:
        sent.append(frame)
        write(bus, frame)

    def record_show(stream: Stream, pixels: Pixels) -> None:
        arrived.append(pixels.data)
        show(stream, pixels)

    with (
        patch.object(UdpBus, "write", record_write),
        patch.object(Stream, "_show", record_show),
        # Whatever serves this machine's port 80 is no part of the benchmark.
        patch.object(wled_api, "_async_get", AsyncMock(return_value=None)),
    ):
        yield sent, arrived


async def network(home: Home) -> AsyncIterator[Row]:
    """Compare each frame of a moving picture as it is sent and as it arrives."""
    port, home.megahertz = free_port(), 4
    with _recording() as (sent, arrived):
        await home.new_strip("apa102", LEDS, live_input="ddp", live_port=port)
        address = f"ddp://{LOOPBACK}:{port}"
        far = await home.add_strip("Far", address, "ws2812b", LEDS, frame_rate=60)
        await home.call("light.turn_on", entity_id="light.far", effect="rainbow")
        before = len(sent)
        await asyncio.sleep(_SECONDS)
        rate = (len(sent) - before) / _SECONDS
        await home.hass.config_entries.async_unload(far.entry_id)
        await asyncio.sleep(0.2)
    # Counted by content, as Rainbow comes round again.
    lost, torn = Counter(sent) - Counter(arrived), set(arrived) - set(sent)
    yield Row("Network frames sent of 60 a second", rate, least=59)
    yield Row("Network frames lost", lost.total(), most=0)
    yield Row("Network frames torn", len(torn), most=0)
