"""The palettes that a user has named, as a strip knows them."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace

from ..color import Color
from ..effects.palettes import CUSTOM
from .motion import OwnPalette, Style


@dataclass(frozen=True)
class OwnPalettes:
    """What has become of each, by its id."""

    present: Mapping[str, OwnPalette] = field(default_factory=dict)
    deleted: Mapping[str, tuple[Color, ...]] = field(default_factory=dict)
    complete: bool = False  # or some are not read yet, or cannot be

    def applied(self, style: Style) -> Style:
        """Return a style with its palette up to date, or Custom if that is gone."""
        if not isinstance(old := style.palette, OwnPalette):
            return style
        if new := self.present.get(old.id):
            return style if new == old else replace(style, palette=new)
        if self.complete or old.id in self.deleted:
            colors = self.deleted.get(old.id, old.colors)
            return replace(style, palette=CUSTOM, colors=colors)
        # It may yet be restored. Or its owner has made it anew, in place of that.
        namesakes = (x for x in self.present.values() if x.name == old.name)
        return replace(style, palette=next(namesakes, old))
