"""The home's own palettes as a test sees them, and entities that have pictures."""

import asyncio
from datetime import timedelta
from io import BytesIO
from pathlib import Path
from unittest.mock import patch

from PIL import Image
from pytest_homeassistant_custom_component.common import setup_test_component_platform

from custom_components.spi_led_strip.palettes.library import async_setup_library
from custom_components.spi_led_strip.runtime.strips import async_setup_strips
from homeassistant.components.image import ImageEntity
from homeassistant.components.media_player import MediaPlayerEntity
from homeassistant.const import EVENT_HOMEASSISTANT_FINAL_WRITE
from homeassistant.setup import async_setup_component
from homeassistant.util import dt as dt_util

from .datasheets import output_for
from .strip import DOMAIN, close_to


async def save_palette(hass, name, context=None, **fields):
    data = {"name": name} | fields
    await hass.services.async_call(DOMAIN, "save_palette", data, True, context)


async def delete_palette(hass, name, context=None):
    data = {"name": name}
    await hass.services.async_call(DOMAIN, "delete_palette", data, True, context)


def palettes_file(hass):
    return Path(hass.config.path(".storage", f"{DOMAIN}.palettes"))


async def restart_home(strip, while_stopped=lambda: None):
    """Restart a strip, and with it read the palettes anew."""
    hass = strip.hass
    set_up = hass.config_entries.async_setup

    async def start(entry_id):
        hass.bus.async_fire(EVENT_HOMEASSISTANT_FINAL_WRITE)
        await hass.async_block_till_done()
        while_stopped()
        await async_setup_library(hass)
        async_setup_strips(hass)
        await set_up(entry_id)

    with patch.object(hass.config_entries, "async_setup", start):
        await strip.restart()


def encoded(picture, kind="PNG", **options):
    picture.save(file := BytesIO(), kind, **options)
    return file.getvalue()


def stripes(*colors, ground="black"):
    """Return a picture whose ground takes most of it."""
    picture = Image.new("RGB", (240, 240), ground)
    for number, color in enumerate(colors):
        picture.paste(color, (48, 16 + number * 32, 192, 48 + number * 32))
    return picture


class Source:
    """What a player and an image entity share here."""

    _attr_should_poll = False
    _attr_name = _attr_unique_id = "kitchen"
    fetches = changes = 0
    picture = None  # bytes, an error to raise, or a future of bytes

    async def fetch(self):
        self.fetches += 1
        if isinstance(picture := self.picture, Exception):
            raise picture
        return await picture if asyncio.isfuture(picture) else picture

    def show(self, picture):
        self.picture = picture
        self.changes += 1
        self.async_write_ha_state()


class Player(Source, MediaPlayerEntity):
    domain = "media_player"

    @property
    def state(self):
        return "playing" if self.picture else "off"

    @property
    def media_image_hash(self):
        return str(self.changes)

    async def async_get_media_image(self):
        return await self.fetch(), "image/jpeg"


class Photo(Source, ImageEntity):
    domain = "image"

    @property
    def image_last_updated(self):
        start = dt_util.utc_from_timestamp(0)
        return start + timedelta(seconds=self.changes) if self.picture else None

    async def async_image(self):
        return await self.fetch()


async def add_source(hass, source):
    setup_test_component_platform(hass, source.domain, [source])
    config = {source.domain: {"platform": "test"}}
    assert await async_setup_component(hass, source.domain, config)
    await hass.async_block_till_done()
    return source


async def play(strip, palette, light=None, **data):
    """Spread a palette along a light, from its first colour to its last."""
    await strip.call("set_effect", light, effect="still", palette=palette, **data)


def ends_are(strip, first, last):
    return strip.leds[[0, -1]] == close_to([output_for(x, 255) for x in (first, last)])
