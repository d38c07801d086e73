"""A running effect, and the settings that it runs with."""

from dataclasses import dataclass, replace
from typing import NamedTuple

from ..color import Color
from ..effects.catalog import EFFECTS, RELEASED_FIRST
from ..effects.kit import NORMAL_INTENSITY
from ..effects.palette import LEVELS, Palette
from ..effects.palettes import CUSTOM, DEFAULT, PALETTES, custom_palette
from ..layout import LineShare
from ..live.feed import Feed

LIVE = "live"  # the effect that shows a stream
NO_EFFECT = "off"
EFFECT_NAMES = NO_EFFECT, *EFFECTS, LIVE
RESERVED_NAMES = NO_EFFECT, *sorted(RELEASED_FIRST), LIVE  # that no preset may have
SLOWEST_SPEED, NORMAL_SPEED, FASTEST_SPEED = 10, 100, 400  # percent


class OwnPalette(NamedTuple):
    """A palette that a user has named. With its colours, it can show by itself."""

    id: str  # not shared with a later palette of its name
    name: str
    colors: tuple[Color, ...]


@dataclass(frozen=True)
class Style:
    """How a light plays the effects that are sent to it."""

    speed: float = NORMAL_SPEED
    intensity: float = NORMAL_INTENSITY
    palette: str | OwnPalette = DEFAULT
    colors: tuple[Color, ...] = ((255, 128, 0), (255, 0, 128), (0, 128, 255))

    @property
    def palette_name(self) -> str:
        """Return the name that the palette is chosen by."""
        return self.palette if isinstance(self.palette, str) else self.palette.name

    def looks_like(self, other: Style) -> bool:
        """Return whether two styles differ in nothing but their speed."""
        own = self.intensity, self.palette, self.colors
        return own == (other.intensity, other.palette, other.colors)

    def palette_for(self, effect: str) -> Palette:
        """Return the colours that an effect gets."""
        if isinstance(self.palette, OwnPalette):
            return custom_palette(self.palette.colors)
        if self.palette == DEFAULT:
            return EFFECTS[effect].palette
        if self.palette == CUSTOM:
            return custom_palette(self.colors)
        return PALETTES[self.palette]


@dataclass(frozen=True)
class Motion:
    """A running effect."""

    effect: str
    began: float
    style: Style
    whole_strip: bool  # one picture along the strip, not one for each part
    feed: Feed | None = None  # of the effect live, while there is a stream
    share: LineShare | None = None  # of a picture that runs on through other lights

    @property
    def palette(self) -> Palette:
        """Return the colours of an effect that is no stream."""
        return self.style.palette_for(self.effect)

    @property
    def uses_color(self) -> bool:
        """Return whether this shows the light's colour, and not a palette."""
        if self.effect == LIVE:
            return not self.feed
        return self.palette is LEVELS

    def is_like(self, other: Motion) -> bool:
        """Return whether two motions differ only in when they began."""
        return (
            self.effect == other.effect
            and (self.whole_strip, self.feed) == (other.whole_strip, other.feed)
            and (self.style, self.share) == (other.style, other.share)
        )

    def apart(self, style: Style, now: float, *, whole_strip: bool = False) -> Motion:
        """Return this effect as another light's own, in that light's style."""
        return replace(self, whole_strip=whole_strip, share=None).in_style(style, now)

    def seconds(self, now: float) -> float:
        """Return how far the effect has run, in seconds at normal speed."""
        return (now - self.began) * self.style.speed / NORMAL_SPEED

    def in_style(self, style: Style, now: float) -> Motion:
        """Change style without a jump; but in a line, without falling out of step.

        The lights of a line may be given a new speed at different times.
        """
        if self.share or style.speed == self.style.speed:
            return replace(self, style=style)
        began = now - self.seconds(now) * NORMAL_SPEED / style.speed
        return replace(self, began=began, style=style)
