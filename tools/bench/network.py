"""A strip on the network: 1,000 LEDs sent to another strip's live input on loopback."""

import asyncio
from collections import Counter
from collections.abc import AsyncIterator, Callable, Iterator
from contextlib import contextmanager
import socket
from unittest.mock import AsyncMock, patch

import numpy as np

from custom_components.spi_led_strip.runtime.assembly import build_output
from custom_components.spi_led_strip.settings.strip import Settings
from custom_components.spi_led_strip.strip.color import to_linear
from custom_components.spi_led_strip.strip.device.network.bus import UdpBus
from custom_components.spi_led_strip.strip.live.feed import Pixels
from custom_components.spi_led_strip.strip.live.stream import Stream
from custom_components.spi_led_strip.strip.wire.network import NetworkFormat
from custom_components.spi_led_strip.wled import api as wled_api
from tools.instance import free_port

from .home import Home
from .live_peer import LEDS, LOOPBACK
from .row import Row
from .timing import Job, microseconds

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
    """Measure both protocols."""
    for name, scheme, frame_rate in (("DDP", "ddp", 60), ("E1.31", "e131", 40)):
        async for row in _delivery(home, name, scheme, frame_rate):
            yield row
    for row in await home.hass.async_add_executor_job(_costs):
        yield row


async def _delivery(
    home: Home, name: str, scheme: str, frame_rate: int
) -> AsyncIterator[Row]:
    """Compare each frame of a moving picture as it is sent and as it arrives."""
    port, home.megahertz = free_port(), 4
    with _recording() as (sent, arrived):
        await home.new_strip("apa102", LEDS, live_input=scheme, live_port=port)
        address = f"{scheme}://{LOOPBACK}:{port}"
        far = await home.add_strip(
            "Far", address, "ws2812b", LEDS, frame_rate=frame_rate
        )
        await home.call("light.turn_on", entity_id="light.far", effect="rainbow")
        before = len(sent)
        await asyncio.sleep(_SECONDS)
        rate = (len(sent) - before) / _SECONDS
        await home.hass.config_entries.async_remove(far.entry_id)
        await asyncio.sleep(0.2)
    # Counted by content, as Rainbow comes round again.
    lost, torn = Counter(sent) - Counter(arrived), set(arrived) - set(sent)
    yield Row(f"{name} frames sent of {frame_rate} a second", rate, frame_rate - 1)
    yield Row(f"{name} frames lost", lost.total(), most=0)
    yield Row(f"{name} frames torn", len(torn), most=0)


def _costs() -> list[Row]:
    """Time the way from 8-bit sRGB colours to packets, and on into the kernel."""
    with socket.socket(type=socket.SOCK_DGRAM) as udp:
        udp.bind((LOOPBACK, 0))
        udp.connect(udp.getsockname())
        times = microseconds(
            {
                f"{scheme} {stage}": _frame_job(scheme, send)
                for scheme in ("ddp", "e131")
                for stage, send in (("made", len), ("sent", udp.send))
            }
        )
    made, sent = (times[f"e131 {x}"] / times[f"ddp {x}"] for x in ("made", "sent"))
    return [
        Row("E1.31 packets, times DDP's time", made, most=1.5),
        Row("The same, with sending them", sent),
    ]


def _frame_job(scheme: str, send: Callable[[bytes], int]) -> Job:
    data = {"device": f"{scheme}://{LOOPBACK}", "chip": "ws2812b", "led_count": LEDS}
    output = build_output(Settings(data, {}))
    colors = np.random.default_rng(0).integers(0, 256, (LEDS, 3), np.uint8)
    wire = output.wire
    assert isinstance(wire, NetworkFormat)
    return lambda: [*map(send, wire.packets(output.encode(to_linear(colors)).data, 0))]
