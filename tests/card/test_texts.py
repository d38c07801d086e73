"""The card's own texts, in each of its languages."""

import json
from pathlib import Path
import re

import pytest

from custom_components.spi_led_strip import card

FRONTEND = Path(card.__file__).parent / "frontend"
FOLDER = FRONTEND / "translations"
ENGLISH = json.loads((FOLDER / "en.json").read_text())


def placeholders(texts):
    return {key: set(re.findall(r"\{(\w+)\}", text)) for key, text in texts.items()}


@pytest.mark.parametrize("file", sorted(FOLDER.glob("*.json")), ids=lambda x: x.stem)
def test_a_language_has_the_keys_and_placeholders_of_the_english(file):
    texts = json.loads(file.read_text())
    assert placeholders(texts) == placeholders(ENGLISH)
    assert all(texts.values())
    sentences = [key for key, text in ENGLISH.items() if len(text.split()) > 3]
    assert file.stem == "en" or not [x for x in sentences if texts[x] == ENGLISH[x]]


def test_the_card_loads_every_language_that_has_a_file():
    listed = re.search(r"LANGUAGES = (\[.*\])", (FRONTEND / "text.js").read_text())
    assert {*json.loads(listed[1])} == {file.stem for file in FOLDER.glob("*.json")}


def test_no_text_is_left_over():
    code = "".join(file.read_text() for file in FRONTEND.rglob("*.js"))
    composed = "group_", "setting_"
    assert not [
        x for x in ENGLISH if f'"{x}"' not in code and not x.startswith(composed)
    ]
