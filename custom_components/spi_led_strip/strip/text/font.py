"""The fonts, and the picture that each character gets."""

from pathlib import Path
import unicodedata

import numpy as np

from ..color import Flags

_BOX = "□"
_UNSEEN = "Mn", "Me", "Cf", "Cc"  # Unicode's classes of marks and controls


class Font:
    """Pictures of one height, read from a file that explains its own format."""

    def __init__(self, file_name: str) -> None:
        text = Path(__file__).with_name(file_name).read_text(encoding="utf-8")
        self._glyphs: dict[str, Flags] = {}  # each with a dark column after it
        for block in text.split("\n\n")[1:]:
            lines = (line.split() for line in block.splitlines())
            for names, *rows in zip(*lines, strict=True):
                glyph = np.array([[dot == "#" for dot in f"{row}."] for row in rows])
                self._glyphs |= dict.fromkeys(names.replace("space", " "), glyph)
        self.height = len(self._glyphs[_BOX])

    def dots(self, text: str) -> Flags:
        """Return a text on one line, as rows by columns."""
        characters = "".join(map(self._spelling, one_line(text))) or " "
        return np.concatenate([self._glyphs[x] for x in characters], axis=1)[:, :-1]

    def _spelling(self, character: str) -> str:
        """Return the nearest to a character that the font has."""
        if character in self._glyphs:
            return character
        for plain in character, _without_marks(character), _base_letter(character):
            for spelling in plain, plain.upper():
                if all(x in self._glyphs for x in spelling):
                    return spelling
        return _BOX


def one_line(text: str) -> str:
    """Return what can be seen of a text, with one space between its words."""
    words = map(_visible, unicodedata.normalize("NFC", text).split())
    return " ".join(filter(None, words))


def _visible(text: str) -> str:
    return "".join(x for x in text if unicodedata.category(x) not in _UNSEEN)


def _without_marks(character: str) -> str:
    return _visible(unicodedata.normalize("NFKD", character))


def _base_letter(character: str) -> str:
    """Return o for ø, which Unicode does not take apart but names O WITH STROKE."""
    name = unicodedata.name(character, "").partition(" WITH ")[0]
    try:
        return unicodedata.lookup(name.replace("DOTLESS ", ""))
    except KeyError:
        return character


# Read on import, which Home Assistant does off the event loop.
REGULAR, SMALL = Font("regular.txt"), Font("small.txt")
