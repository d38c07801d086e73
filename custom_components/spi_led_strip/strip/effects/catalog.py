"""All the effects, each with the palette that it has by default."""

from collections.abc import Callable
from typing import NamedTuple

from . import bodies, nature, pulses, runners, sparkles, washes
from .kit import Animation, Row
from .palette import LEVELS, Palette
from .palettes import PALETTES


class Effect(NamedTuple):
    """An entry in a light's list of effects."""

    set_up: Callable[[Row], Animation]
    palette: Palette = LEVELS  # which stands for the light's colour


EFFECTS = {
    effect.set_up.__name__: effect
    for effect in (
        Effect(washes.rainbow, PALETTES["rainbow"]),
        Effect(washes.color_loop, PALETTES["rainbow"]),
        Effect(washes.breathe),
        Effect(nature.candle, PALETTES["candlelight"]),
        Effect(nature.fire, PALETTES["fire"]),
        Effect(sparkles.twinkle),
        Effect(runners.comet),
        Effect(runners.scan),
        Effect(runners.chase),
        Effect(runners.color_wipe),
        Effect(sparkles.fireworks, PALETTES["rainbow"]),
        Effect(nature.aurora, PALETTES["aurora"]),
        Effect(nature.ocean, PALETTES["ocean"]),
        Effect(washes.plasma, PALETTES["plasma"]),
        Effect(runners.bands, PALETTES["party"]),
        Effect(sparkles.fairy, PALETTES["party"]),
        Effect(sparkles.bulbs, PALETTES["vintage"]),
        Effect(sparkles.glitter, PALETTES["galaxy"]),
        Effect(sparkles.fireflies, PALETTES["meadow"]),
        Effect(runners.meteor, PALETTES["sunrise"]),
        Effect(nature.ripple, PALETTES["ice"]),
        Effect(nature.drip, PALETTES["ice"]),
        Effect(nature.snow, PALETTES["ice"]),
        Effect(nature.lightning, PALETTES["storm"]),
        Effect(washes.lava, PALETTES["lava"]),
        Effect(washes.dissolve, PALETTES["neon"]),
        Effect(runners.stack, PALETTES["tropical"]),
        Effect(bodies.bouncing_balls, PALETTES["party"]),
        Effect(bodies.pendulums, PALETTES["rainbow"]),
        Effect(bodies.traffic, Palette([(255, 235, 200), (255, 0, 0)])),
        Effect(pulses.heartbeat, Palette([(255, 0, 0), (255, 0, 48)])),
        Effect(pulses.beacon, Palette([(255, 120, 0)])),
        Effect(
            washes.television,
            Palette([(40, 70, 255), (150, 200, 255), (255, 170, 90), (70, 190, 120)]),
        ),
    )
}
