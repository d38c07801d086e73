"""The time for a frame, beside that of other Python LED drivers."""

from collections.abc import Iterator
from functools import partial
import sys

import numpy as np

from custom_components.spi_led_strip.strip.color import to_linear
from custom_components.spi_led_strip.strip.effects.catalog import EFFECTS

from . import frames
from .peers import PEERS, NullSpi
from .row import Row
from .timing import Job, microseconds, peak_kilobytes

LENGTHS = (144, 1000, 10_000)
OURS = {"ours, clocked": "apa102", "ours, one-wire": "sk6812"}
RAINBOW, FADE = "whole frame, rainbow", "whole frame, fade between the two slowest"
WIPE = "whole frame, wipe of the slowest"
MIXED, HEAVY = "50 segments, all effects in turn", "50 segments, all the slowest effect"
INDICATORS = "50 indicators, pulsing or blinking"
NETWORK = "ours, network"

type Times = dict[str, float]


def _sent(spi: NullSpi, job: Job) -> bytes:
    spi.recording = recording = bytearray()
    job()
    spi.recording = None
    return bytes(recording)


def _encoders(led_count: int) -> dict[str, Job]:
    """Return every driver's job for one picture, once its bytes are checked."""
    codes = np.random.default_rng(0).choice(2**24, led_count, replace=False)
    colors = (codes[:, None] >> [16, 8, 0] & 255).astype(np.uint8)
    light = to_linear(colors).T
    # The peers have no sRGB curve, so they are handed the finished PWM values.
    pwm = [(r, g, b) for r, g, b in np.rint(light * 255).astype(int).tolist()]
    spi, jobs, shown = NullSpi(), {}, {}
    for name, chip in OURS.items():
        output = frames.output_for(chip, led_count)
        jobs[name] = frames.encoding(output, spi, colors)
        shown[name] = output.wire.decode(_sent(spi, jobs[name])).light.T
    jobs[NETWORK] = packets = frames.packets(led_count, colors)
    pixels = b"".join(packet[10:] for packet in packets())
    shown[NETWORK] = np.frombuffer(pixels, np.uint8).reshape(-1, 3) / 255
    for peer in PEERS:
        if led_count <= peer.most_leds:
            jobs[peer.name] = peer.set_up(spi, pwm)
            shown[peer.name] = peer.decode(_sent(spi, jobs[peer.name]), led_count)
    for name, decoded in shown.items():
        if np.abs(decoded - light).max() > 1 / 255:
            sys.exit(f"error: the bytes of {name} do not show the picture")
    return jobs


def _measure(led_count: int, slowest: list[str]) -> Times:
    jobs = _encoders(led_count) | {
        RAINBOW: frames.effect(led_count, "rainbow"),
        f"whole frame, {slowest[0]}": frames.effect(led_count, slowest[0]),
        WIPE: frames.wipe(led_count, slowest[0]),
        FADE: frames.effect(led_count, *slowest),
    }
    if led_count == 1000:
        jobs[MIXED] = frames.segments(led_count, 50, list(EFFECTS))
        jobs[INDICATORS] = frames.indicators(led_count, 50)
        short = microseconds({name: frames.effect(20, name) for name in EFFECTS})
        heaviest = max(short, key=short.__getitem__)
        jobs[HEAVY] = frames.segments(led_count, 50, [heaviest])
    return microseconds(jobs)


def _ratios(times: dict[int, Times], slowest: str) -> Iterator[Row]:
    at, long = times[1000], times[10_000]
    clocked = min(at[peer.name] for peer in PEERS if peer.clocked)
    one_wire = min(at[peer.name] for peer in PEERS if not peer.clocked)
    for name, peer, job, least in (
        ("Clocked encoding", clocked, "ours, clocked", 10),
        ("One-wire encoding, dithered", one_wire, "ours, one-wire", 60),
        ("A whole frame of rainbow", clocked, RAINBOW, 3),
        ("The slowest effect, with a palette", clocked, f"whole frame, {slowest}", 2),
        ("A fade between two effects", clocked, FADE, 1),
    ):
        yield Row(f"{name}, times the fastest peer's speed", peer / at[job], least)
    yield Row("A wipe, times the time of that fade", at[WIPE] / at[FADE], most=1)
    network_ratio = at[NETWORK] / at["ours, one-wire"]
    yield Row("Network packets, times a one-wire frame's time", network_ratio, most=1)
    ours = [job for job in long if job.startswith(("ours", "whole"))]
    growth = max(long[job] / at[job] for job in ours)
    yield Row("Ten times the LEDs, times the time", growth, most=10)
    short_kb, long_kb = (
        peak_kilobytes(partial(frames.effect, led_count, "rainbow"))
        for led_count in (1000, 10_000)
    )
    yield Row("Ten times the LEDs, times the memory", long_kb / short_kb, most=10)
    for job in (MIXED, HEAVY):
        yield Row(f"{job}, ms", at[job] / 1000, most=1.667)
    yield Row(f"{INDICATORS}, times 50 segments", at[INDICATORS] / at[MIXED], most=1)


def print_frame_times() -> None:
    """Print the times at each length, and their ratios."""
    effects = microseconds({name: frames.effect(1000, name) for name in EFFECTS})
    slowest = sorted(effects, key=effects.__getitem__, reverse=True)[:2]
    times = {led_count: _measure(led_count, slowest) for led_count in LENGTHS}

    print("\n| Microseconds a frame |", *(f"{n:,} LEDs |" for n in LENGTHS))
    print("|---|" + "--:|" * len(LENGTHS))
    for job in times[1000]:
        cells = (f"{times[n][job]:,.0f}" if job in times[n] else "" for n in LENGTHS)
        print(f"| {job} |", *(f"{cell} |" for cell in cells))
    print("\n| At 1,000 LEDs | Measured | Target | |\n|---|--:|---|---|")
    print(*_ratios(times, slowest[0]), sep="\n", flush=True)
