"""Reads a WLED over HTTP. Nothing here changes it."""

import asyncio
from http import HTTPStatus

from aiohttp import ClientError
from yarl import URL

from homeassistant.core import HomeAssistant
from homeassistant.helpers.aiohttp_client import async_get_clientsession
from homeassistant.util.json import json_loads

from ..strip.device.fault import BusError
from ..strip.device.network.address import Address
from ..strip.device.network.target import resolve
from .board import Wled, is_wled

_PORT = 80
_ANSWER_SECONDS = 3
_LARGEST_ANSWER = 256_000  # bytes; a WLED's are a few thousand


async def async_read_wled(
    hass: HomeAssistant, address: Address, *, with_config: bool = True
) -> Wled | None:
    """Return what the host of a receiver says, if it answers as a WLED."""
    try:
        # Not left to the HTTP client, whose resolver may pick another address.
        host = str(
            address.ip or (await hass.async_add_executor_job(resolve, address)).ip
        )
    except BusError:
        return None
    if not is_wled(info := await _async_get(hass, host, "/json/info")):
        return None
    config = await _async_get(hass, host, "/json/cfg") if with_config else None
    return Wled(info, config)


async def _async_get(hass: HomeAssistant, host: str, path: str) -> object:
    """Return a page of JSON, or None for any other outcome."""
    session, body = async_get_clientsession(hass), bytearray()
    try:
        url = URL.build(scheme="http", host=host, port=_PORT, path=path)
        async with (
            asyncio.timeout(_ANSWER_SECONDS),
            session.get(url, allow_redirects=False) as answer,
        ):
            if answer.status != HTTPStatus.OK:
                return None
            async for chunk in answer.content.iter_any():
                body += chunk
                if len(body) > _LARGEST_ANSWER:
                    return None
        return json_loads(body)
    except ClientError, TimeoutError, ValueError:
        return None
