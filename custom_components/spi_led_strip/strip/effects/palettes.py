"""The built-in palettes."""

from functools import lru_cache

from ..color import Color
from .palette import Hues, Palette

DEFAULT = "default"  # each effect's own
CUSTOM = "custom"  # the colours last given
MOST_COLORS = 16


def _colors(codes: str) -> list[Color]:
    return [tuple(bytes.fromhex(code)) for code in codes.split()]


def _of(codes: str, *, glows: bool = False) -> Palette:
    return Palette(_colors(codes), glows=glows)


_ROOMS = {
    "rainbow": Hues(_colors("ff0000 ff9000 ffff00 00ff00 00ffff 0000ff c000ff")),
    "warm_white": _of("ff9838 ffb468 ffd0a0"),
    "candlelight": _of("7a2600 c25208 ee7d18 ff9d30", glows=True),
    "rose_gold": _of("ff7060 ffa890 ffc070 e06878"),
    "lavender": _of("7030ff b078ff e0b8ff 5858e0"),
    "pastel": _of("ff98b0 ffd890 98ffc0 98c8ff d0a0ff"),
    "vintage": _of("ff1800 ff9000 00b030 1040ff ffb868"),
    "party": _of("ff0040 ffb000 00e060 0070ff b000ff"),
    "neon": _of("ff00a0 00f0ff a0ff00"),
    "synthwave": _of("4000e0 ff0090 ff7030 00c8ff"),
    "plasma": _of("1000a0 7800e0 ff0090 ff4020 ffb000 fff060"),
}
_NATURE = {
    "fire": _of("280000 8c0c00 e03800 ff7c00 ffb818 ffe490", glows=True),
    "lava": _of("380010 980400 f02800 ff7000", glows=True),
    "ocean": _of("000c38 002888 0058c8 00a0d8 20e0d8 e0ffff", glows=True),
    "reef": _of("0070e0 00e0c8 ff7060 ffd060"),
    "ice": _of("2060ff 60b8ff b8f0ff ffffff"),
    "storm": _of("3838b0 6868e8 b0b8ff f0f0ff"),
    "aurora": _of("00ff50 10ff70 00e0b0 2070ff 9030ff ff40b0"),
    "galaxy": _of("2010b0 8010e0 f040c0 50a0ff"),
    "sunrise": _of("5030b0 ff6080 ffa040 ffe8a0"),
    "sunset": _of("ffb020 ff5010 e01050 6010a0"),
    "forest": _of("007020 20b020 90e010 008860"),
    "meadow": _of("60e010 c0ff10 ffe020"),
    "blossom": _of("ff5090 ffa0c0 fff0f0 80d060"),
    "tropical": _of("00d890 ffe000 ff6000 ff1080"),
    "desert": _of("c04010 f08828 ffc878 a85868"),
    "autumn": _of("b01000 ff5000 ffa800 908800"),
}
_HOLIDAYS = {
    "christmas": _of("ff0000 00d020 ffc060"),
    "candy_cane": _of("ff0000 ffffff"),
    "hanukkah": _of("0038ff ffffff 60a0ff"),
    "new_year": _of("ffb020 ffffff ffd878 a0b0d0"),
    "lunar_new_year": _of("ff0000 ffb000"),
    "valentine": _of("ff0010 ff2070 ff90b0"),
    "shamrock": _of("00c020 ffffff 50ff30 ffb000"),
    "easter": _of("fff060 ff90d0 80e8ff a0ff80"),
    "halloween": _of("ff6000 8000ff 40ff00"),
    "diwali": _of("ff8000 ffd000 ff0070 9000d0"),
    "red_white_blue": _of("ff0000 ffffff 0020ff"),
}
PALETTE_GROUPS = {"rooms": _ROOMS, "nature": _NATURE, "holidays": _HOLIDAYS}
PALETTES = _ROOMS | _NATURE | _HOLIDAYS
PALETTE_NAMES = [DEFAULT, CUSTOM, *PALETTES]


@lru_cache(maxsize=256)
def custom_palette(colors: tuple[Color, ...]) -> Palette:
    """Return a palette of a user's colours."""
    return Palette(colors)
