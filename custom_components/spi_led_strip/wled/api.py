"""Reads a WLED over HTTP. Nothing here changes it."""

import asyncio
from http import HTTPStatus

from aiohttp import ClientError, ClientResponse
from yarl import URL

from homeassistant.core import HomeAssistant
from homeassistant.helpers.aiohttp_client import async_get_clientsession
from homeassistant.util.json import json_loads

from ..strip.device.fault import BusError
from ..strip.device.network.address import Address
from ..strip.device.network.target import resolve
from .board import Status, Wled, is_wled

_PORT = 80
_ANSWER_SECONDS = 3
_BUSY_SECONDS = 0.4  # before asking again; a WLED that serves another says it is busy
_LARGEST_ANSWER = 256_000  # bytes; a WLED's are a few thousand


def page_of(address: Address) -> URL:
    """Return the link to a WLED's own page."""
    return URL.build(scheme="http", host=address.host.partition("%")[0])


async def async_read_wled(hass: HomeAssistant, address: Address) -> Wled | None:
    """Return how the host of a receiver is set up, if it answers as a WLED."""
    host = await _async_ip_of(hass, address)
    if not (host and is_wled(info := await _async_get(hass, host, "/json/info"))):
        return None
    return Wled(info, await _async_get(hass, host, "/json/cfg"))


async def async_read_status(hass: HomeAssistant, address: Address) -> Status | None:
    """Return what the host of a receiver is doing, if it answers as a WLED."""
    host = await _async_ip_of(hass, address)
    return Status.of(await _async_get(hass, host, "/json/si")) if host else None


async def _async_ip_of(hass: HomeAssistant, address: Address) -> str | None:
    """Return where the frames go. The HTTP client might pick another address."""
    try:
        ip = address.ip or (await hass.async_add_executor_job(resolve, address)).ip
    except BusError:
        return None
    return str(ip)


async def _async_get(hass: HomeAssistant, host: str, path: str) -> object:
    """Return a page of JSON, or None for any other outcome."""
    session = async_get_clientsession(hass)
    try:
        url = URL.build(scheme="http", host=host, port=_PORT, path=path)
        async with asyncio.timeout(_ANSWER_SECONDS):
            while True:
                async with session.get(url, allow_redirects=False) as answer:
                    if answer.status != HTTPStatus.SERVICE_UNAVAILABLE:
                        return await _async_json_in(answer)
                await asyncio.sleep(_BUSY_SECONDS)
    except ClientError, TimeoutError, ValueError:
        return None


async def _async_json_in(answer: ClientResponse) -> object:
    if answer.status != HTTPStatus.OK:
        return None
    body = bytearray()
    async for chunk in answer.content.iter_any():
        body += chunk
        if len(body) > _LARGEST_ANSWER:
            return None
    return json_loads(body)
