"""Names as people type them."""

from functools import lru_cache
import re
import unicodedata

_IGNORED = re.compile(r"[\s_-]+")
# YAML turns a bare on or off into a boolean, which Home Assistant turns into text.
_SYNONYMS = {"true": "on", "false": "off", "none": "off", "noeffect": "off"}


@lru_cache(maxsize=1024)
def key_of(name: str) -> str:
    """Return what all spellings of a name have in common."""
    key = _IGNORED.sub("", unicodedata.normalize("NFKC", name).casefold())
    key = key.replace("colour", "color").replace("centre", "center")
    return _SYNONYMS.get(key, key)
