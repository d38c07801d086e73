"""What a light reports about itself."""

from functools import lru_cache
from typing import NamedTuple

from ..color import fit_channels, to_srgb
from .commands import NO_EFFECT
from .lights import Lights
from .look import Tint


class Summary(NamedTuple):
    """A light's state."""

    on: bool
    brightness: int
    color: tuple[int, ...]  # one value for each of the chip's channels
    kelvin: int | None
    effect: str
    tint: Tint  # the colour last set, even under a pattern


def summarize(lights: Lights, light_id: str) -> Summary:
    """Describe a light. The strip's takes its colour and effect from one lit part."""
    looks, channels = lights.looks, lights.layout.channels
    parts = lights.layout.parts_of(light_id)
    parts = [part for part in parts if looks[part.id].on] or parts
    leader = max(parts, key=lambda p: (bool(looks[p.id].motion), len(p.leds)))
    look = looks[leader.id]

    # Mostly painted, it reports its average. Were the tint below reported, a scene that
    # holds that tint would find nothing to change and leave the pattern up.
    if (bare := len(leader.leds) - len(look.pattern)) <= len(look.pattern):
        painted = fit_channels(look.pattern.light, channels).sum(axis=1)
        average = (painted + look.tint.light(channels)[:, 0] * bare) / len(leader.leds)
        color, kelvin = tuple(to_srgb(average).tolist()), None
    else:
        color, kelvin = _color_of(look.tint, channels), look.tint.kelvin
    return Summary(
        on=look.on,
        brightness=round(sum(looks[p.id].brightness for p in parts) / len(parts)),
        color=color,
        kelvin=kelvin,
        effect=look.motion.effect if look.motion else NO_EFFECT,
        tint=look.tint,
    )


@lru_cache(maxsize=256)
def _color_of(tint: Tint, channels: int) -> tuple[int, ...]:
    return tuple(to_srgb(tint.light(channels)[:, 0]).tolist())
