"""The names that users give to what they save."""

import unicodedata

from ..settings.user_input import LONGEST_TEXT, as_name, refusal
from ..strip.names import key_of


def read_name(value: object, error_key: str) -> str:
    """Return a name as it is to be shown: one line of plain text."""
    name = " ".join(("on" if value is True else as_name(value) or "").split())
    if not key_of(name) or {"Cc", "Cs"} & set(map(unicodedata.category, name)):
        raise refusal(error_key, value, longest=LONGEST_TEXT)
    return name
