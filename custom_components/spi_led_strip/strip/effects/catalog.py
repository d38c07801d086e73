"""All the effects, each with the palette that it has by default."""

from collections.abc import Callable
from enum import StrEnum, auto
from typing import NamedTuple

from . import bodies, nature, pulses, runners, sparkles, washes
from .kit import Animation, Grid
from .palette import LEVELS, Palette
from .palettes import PALETTES


class Group(StrEnum):
    """A family of effects, in the order in which they are offered."""

    CALM = auto()
    NATURE = auto()
    SPARKLE = auto()
    MOTION = auto()
    PULSE = auto()


class Effect(NamedTuple):
    """An entry in a light's list of effects."""

    set_up: Callable[[Grid], Animation]
    group: Group
    palette: Palette = LEVELS  # which stands for the light's colour
    has_rows: bool = False  # If not, it is given a line, to be shown in every row.
    moves: bool = True


# New effects go at the end.
EFFECTS = {
    effect.set_up.__name__: effect
    for effect in (
        Effect(washes.rainbow, Group.CALM, PALETTES["rainbow"]),
        Effect(washes.color_loop, Group.CALM, PALETTES["rainbow"]),
        Effect(washes.breathe, Group.CALM),
        Effect(nature.candle, Group.NATURE, PALETTES["candlelight"]),
        Effect(nature.fire, Group.NATURE, PALETTES["fire"]),
        Effect(sparkles.twinkle, Group.SPARKLE),
        Effect(runners.comet, Group.MOTION),
        Effect(runners.scan, Group.MOTION),
        Effect(runners.chase, Group.MOTION),
        Effect(runners.color_wipe, Group.MOTION),
        Effect(sparkles.fireworks, Group.SPARKLE, PALETTES["rainbow"]),
        Effect(nature.aurora, Group.NATURE, PALETTES["aurora"]),
        Effect(nature.ocean, Group.NATURE, PALETTES["ocean"]),
        Effect(washes.plasma, Group.CALM, PALETTES["plasma"]),
        Effect(runners.bands, Group.MOTION, PALETTES["party"]),
        Effect(sparkles.fairy, Group.SPARKLE, PALETTES["party"]),
        Effect(sparkles.bulbs, Group.SPARKLE, PALETTES["vintage"]),
        Effect(sparkles.glitter, Group.SPARKLE, PALETTES["galaxy"]),
        Effect(sparkles.fireflies, Group.SPARKLE, PALETTES["meadow"]),
        Effect(runners.meteor, Group.MOTION, PALETTES["sunrise"]),
        Effect(nature.ripple, Group.NATURE, PALETTES["ice"]),
        Effect(nature.drip, Group.NATURE, PALETTES["ice"]),
        Effect(nature.snow, Group.NATURE, PALETTES["ice"]),
        Effect(nature.lightning, Group.NATURE, PALETTES["storm"]),
        Effect(washes.lava, Group.CALM, PALETTES["lava"]),
        Effect(washes.dissolve, Group.CALM, PALETTES["neon"]),
        Effect(runners.stack, Group.MOTION, PALETTES["tropical"]),
        Effect(bodies.bouncing_balls, Group.MOTION, PALETTES["party"]),
        Effect(bodies.pendulums, Group.MOTION, PALETTES["rainbow"]),
        Effect(bodies.traffic, Group.MOTION, Palette([(255, 235, 200), (255, 0, 0)])),
        Effect(pulses.heartbeat, Group.PULSE, Palette([(255, 0, 0), (255, 0, 48)])),
        Effect(pulses.beacon, Group.PULSE, Palette([(255, 120, 0)])),
        Effect(
            washes.television,
            Group.PULSE,
            Palette([(40, 70, 255), (150, 200, 255), (255, 170, 90), (70, 190, 120)]),
        ),
    )
}
# No preset has one of these names. It may have a later effect's, and then outranks it.
RELEASED_FIRST = frozenset(list(EFFECTS)[:33])
