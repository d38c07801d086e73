"""Every language says all that the English does."""

import json
import re
from string import Formatter

import pytest

from homeassistant.exceptions import ServiceValidationError
from homeassistant.helpers.translation import async_get_translations
from tests.support.forms import INTEGRATION
from tests.support.strip import DOMAIN

pytestmark = pytest.mark.parametrize("language", ["de", "nl", "fr"])

# As other programs show them, so that an owner finds them there.
NAMES_IN_WLED = [
    "Auto-calculate W channel from RGB",
    "Disable realtime gamma correction",
    "DMX start address",
    "Force max brightness",
    "LED & Hardware",
    "Realtime LED offset",
    "Sync Interfaces",
    "Turn LEDs on after power up/reset",
    "Use main segment only",
]


def flattened(texts, path=""):
    for key, text in texts.items():
        if isinstance(text, dict):
            yield from flattened(text, f"{path}{key}.")
        else:
            yield path + key, text


def texts_in(language):
    file = INTEGRATION / "translations" / f"{language}.json"
    return dict(flattened(json.loads(file.read_text())))


def placeholders(text):
    return {name for _, name, _, _ in Formatter().parse(text) if name is not None}


def kept_as_it_is(text):
    """Return the code, the links and WLED's names in a text."""
    code_and_links = re.findall(r"`[^`]*`|\]\([^)]*\)", text)
    return {*code_and_links, *(name for name in NAMES_IN_WLED if name in text)}


def test_it_has_the_keys_of_the_english(language):
    assert texts_in(language).keys() == texts_in("en").keys()


@pytest.mark.parametrize("parts_of", [placeholders, kept_as_it_is])
def test_it_has_the_placeholders_and_names_of_the_english(language, parts_of):
    english = {key: parts_of(text) for key, text in texts_in("en").items()}
    assert {key: parts_of(text) for key, text in texts_in(language).items()} == english


def test_no_sentence_is_left_in_english(language):
    english = texts_in("en")
    same = [key for key, text in texts_in(language).items() if text == english[key]]
    assert [key for key in same if english[key].endswith(".")] == []


def test_no_apostrophe_hides_a_placeholder(language):
    """The frontend takes an apostrophe before a brace as the start of a quotation."""
    assert [key for key, text in texts_in(language).items() if "'{" in text] == []


async def test_entity_ids_are_the_english_ones(hass, add_strip, language):
    hass.config.language = language
    await add_strip()
    assert sorted(hass.states.async_entity_ids()) == [
        "binary_sensor.strip_current_limit",
        "button.strip_identify",
        "light.strip",
        "number.strip_effect_intensity",
        "number.strip_effect_speed",
        "select.strip_palette",
        "sensor.strip_estimated_current",
        "sensor.strip_estimated_energy",
        "sensor.strip_estimated_power",
        "sensor.strip_sleeping_leds",
    ]
    speed = hass.states.get("number.strip_effect_speed").name
    assert speed == f"Strip {texts_in(language)['entity.number.effect_speed.name']}"


async def test_values_for_automations_stay_the_same(hass, add_strip, language):
    hass.config.language = language
    strip = await add_strip()
    await strip.call("set_effect", effect="rainbow", palette="ocean")
    assert strip.attributes()["effect"] == "rainbow"
    assert strip.state(strip.entity("select", "palette")) == "ocean"
    with pytest.raises(ServiceValidationError) as refused:
        await strip.on(effect="nothing of the kind")
    texts = await async_get_translations(hass, language, "exceptions", [DOMAIN])
    key = f"exceptions.{refused.value.translation_key}.message"
    assert texts[f"component.{DOMAIN}.{key}"] == texts_in(language)[key]
