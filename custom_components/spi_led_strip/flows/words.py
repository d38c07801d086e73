"""Sentences that a form chooses among, in Home Assistant's language."""

from homeassistant.core import HomeAssistant
from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers.translation import async_get_translations

from ..const import DOMAIN


async def async_words(hass: HomeAssistant, key: str, **facts: object) -> str:
    """Return a text of the translations' common section, with its facts filled in."""
    return (await _async_text(hass, "common", key)).format(**facts)


async def async_reason(hass: HomeAssistant, error: HomeAssistantError) -> str:
    """Return an error's text. Until a strip is set up, str() gives only its key."""
    text = await _async_text(hass, "exceptions", f"{error.translation_key}.message")
    return text.format(**error.translation_placeholders or {}).rstrip(".")


async def _async_text(hass: HomeAssistant, section: str, key: str) -> str:
    texts = await async_get_translations(hass, hass.config.language, section, [DOMAIN])
    return texts[f"component.{DOMAIN}.{section}.{key}"]
