"""What a light reports about itself."""

from typing import NamedTuple

from .color import fit_channels, to_srgb
from .commands import NO_EFFECT
from .lights import Lights


class Summary(NamedTuple):
    """A light's state."""

    on: bool
    brightness: int
    color: tuple[int, ...]  # one value for each of the chip's channels
    kelvin: int | None
    effect: str


def summarize(lights: Lights, light_id: str) -> Summary:
    """Describe a light. The strip's takes its colour and effect from one lit part."""
    parts = lights.layout.parts_of(light_id)
    parts = [part for part in parts if lights.looks[part.id].on] or parts
    leader = max(parts, key=lambda p: (bool(lights.looks[p.id].motion), len(p.leds)))
    look = lights.looks[leader.id]
    channels = lights.layout.channels

    # A pattern reports its average. Were the tint below it reported, a scene that holds
    # that tint would find nothing to change and leave the pattern up.
    if look.pattern:
        painted = fit_channels(look.pattern.light, channels)
        light, kelvin = painted.mean(axis=1), None
    else:
        light, kelvin = look.tint.light(channels)[:, 0], look.tint.kelvin
    return Summary(
        on=look.on,
        brightness=round(
            sum(lights.looks[p.id].brightness for p in parts) / len(parts)
        ),
        color=tuple(to_srgb(light).tolist()),
        kelvin=kelvin,
        effect=look.motion.effect if look.motion else NO_EFFECT,
    )
