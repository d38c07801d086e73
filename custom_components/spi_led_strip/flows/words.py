"""Sentences that a form chooses among, in the language of the user who reads it.

The frontend translates a form's own text, but takes its placeholders as they come.
"""

from aiohttp import hdrs
from aiohttp.web import Request

from homeassistant.components.frontend.storage import async_user_store
from homeassistant.components.http import KEY_HASS_USER
from homeassistant.components.websocket_api import current_connection
from homeassistant.core import HomeAssistant
from homeassistant.exceptions import HomeAssistantError
from homeassistant.generated.languages import LANGUAGES
from homeassistant.helpers.http import current_request
from homeassistant.helpers.translation import async_get_translations

from ..const import DOMAIN

_LANGUAGES = {language.lower(): language for language in LANGUAGES}


async def async_words(hass: HomeAssistant, key: str, **facts: object) -> str:
    """Return a text of the translations' common section, with its facts filled in."""
    return (await _async_text(hass, "common", key)).format(**facts)


async def async_reason(hass: HomeAssistant, error: HomeAssistantError) -> str:
    """Return an error's text. Until a strip is set up, str() gives only its key."""
    text = await _async_text(hass, "exceptions", f"{error.translation_key}.message")
    return text.format(**error.translation_placeholders or {}).rstrip(".")


async def async_language(hass: HomeAssistant) -> str:
    """Return the language in which the frontend shows this request's answer.

    That is the one in the user's profile, or else the browser's. With neither, it is
    Home Assistant's own.
    """
    if (request := current_request.get()) is None:
        return hass.config.language
    for tag in await _async_preferred(hass, request):
        for name in (tag, tag.partition("-")[0]):
            if language := _LANGUAGES.get(name.strip().lower()):
                return language
    return hass.config.language


async def _async_preferred(hass: HomeAssistant, request: Request) -> list[str]:
    connection = current_connection.get()
    user = connection.user if connection else request.get(KEY_HASS_USER)
    profile = (await async_user_store(hass, user.id)).data if user else {}
    match profile.get("language"):
        case {"language": str(chosen)}:
            return [chosen]
    accepted = request.headers.get(hdrs.ACCEPT_LANGUAGE, "")
    return [item.partition(";")[0] for item in accepted.split(",")]


async def _async_text(hass: HomeAssistant, section: str, key: str) -> str:
    language = await async_language(hass)
    texts = await async_get_translations(hass, language, section, [DOMAIN])
    return texts[f"component.{DOMAIN}.{section}.{key}"]
