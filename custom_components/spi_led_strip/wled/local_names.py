"""Finds a name such as wled-porch.local as Home Assistant's HTTP client does."""

import asyncio
from concurrent.futures import CancelledError

from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers.aiohttp_client import (
    HomeAssistantTCPConnector,
    async_get_clientsession,
)

from ..strip.device.network.lookup import look_up_local_names_with

_ANSWER_SECONDS = 10


@callback
def async_find_local_names(hass: HomeAssistant) -> None:
    """Have every name that works for the WLED integration work for a strip too."""

    async def async_ask(name: str) -> list[str]:
        connector = async_get_clientsession(hass).connector
        if not isinstance(connector, HomeAssistantTCPConnector):  # It has been closed.
            return []
        return [answer["host"] for answer in await connector.async_resolve_host(name)]

    def ask(name: str) -> list[str]:
        if not hass.loop.is_running():
            return []
        answer = asyncio.run_coroutine_threadsafe(async_ask(name), hass.loop)
        try:
            return answer.result(_ANSWER_SECONDS)
        except OSError, CancelledError:  # A timeout is an OSError too.
            answer.cancel()
            return []

    look_up_local_names_with(ask)
