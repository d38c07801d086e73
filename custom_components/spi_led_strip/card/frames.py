"""Streams what a light's LEDs show to the dashboard card."""

from base64 import b64encode
from datetime import datetime, timedelta
from typing import Any

import voluptuous as vol

from homeassistant.auth.permissions.const import POLICY_READ
from homeassistant.components import websocket_api
from homeassistant.config_entries import ConfigEntryState
from homeassistant.const import ATTR_ENTITY_ID, Platform
from homeassistant.core import HomeAssistant, callback
from homeassistant.exceptions import Unauthorized
from homeassistant.helpers import config_validation as cv, entity_registry as er
from homeassistant.helpers.event import async_track_time_interval

from ..const import DOMAIN
from ..coordinator import StripCoordinator
from ..devices import unique_id
from ..light import LIGHT
from ..strip.layout import STRIP
from ..strip.wire.preview import preview
from .layout import describe, shown_leds

# Watchers look at the last frame sent, so the strip's thread does no work for them.
_INTERVAL = timedelta(seconds=1 / 15)


@callback
def async_setup_websocket(hass: HomeAssistant) -> None:
    """Register the subscription."""
    websocket_api.async_register_command(hass, _subscribe_frames)


@websocket_api.websocket_command(
    {
        vol.Required("type"): f"{DOMAIN}/subscribe_frames",
        vol.Required(ATTR_ENTITY_ID): cv.entity_id,
    }
)
@callback
def _subscribe_frames(
    hass: HomeAssistant, connection: websocket_api.ActiveConnection, msg: dict[str, Any]
) -> None:
    entity_id = msg[ATTR_ENTITY_ID]
    watcher = _Watcher(hass, connection, msg["id"], entity_id)
    if not watcher.may_read(entity_id):
        raise Unauthorized(entity_id=entity_id, permission=POLICY_READ)
    light = er.async_get(hass).async_get(entity_id)
    if not light or (light.platform, light.domain) != (DOMAIN, Platform.LIGHT):
        reason = f"{entity_id} is not a light of SPI LED Strip"
        connection.send_error(msg["id"], websocket_api.ERR_NOT_FOUND, reason)
        return
    connection.subscriptions[msg["id"]] = async_track_time_interval(
        hass, watcher.async_send_changes, _INTERVAL, cancel_on_shutdown=True
    )
    connection.send_result(msg["id"])
    watcher.async_send_changes()


class _Watcher:
    """One subscription. It finds its strip anew each time, and so outlasts reloads."""

    def __init__(
        self,
        hass: HomeAssistant,
        connection: websocket_api.ActiveConnection,
        message_id: int,
        entity_id: str,
    ) -> None:
        self._hass = hass
        self._connection = connection
        self._message_id = message_id
        self._entity_id = entity_id
        self._registry = er.async_get(hass)
        self._sent: dict[str, Any] = {}
        self._described: tuple[object, dict[str, Any]] = (None, {})
        self._previewed: tuple[object, str] = (None, "")

    def may_read(self, entity_id: str) -> bool:
        """Return whether the user may see an entity."""
        return self._connection.user.permissions.check_entity(entity_id, POLICY_READ)

    @callback
    def async_send_changes(self, _now: datetime | None = None) -> None:
        """Send the fields that differ from those sent before."""
        changes = {
            key: value
            for key, value in self._view().items()
            if value != self._sent.get(key)
        }
        if changes:
            self._sent |= changes
            self._connection.send_event(self._message_id, changes)

    def _view(self) -> dict[str, Any]:
        light = self._registry.async_get(self._entity_id)
        if not light or not self.may_read(self._entity_id):
            return {"available": False}
        entry = self._hass.config_entries.async_get_entry(light.config_entry_id or "")
        if not entry or entry.state is not ConfigEntryState.LOADED:
            return {"available": False}
        coordinator: StripCoordinator = entry.runtime_data
        light_id = light.config_subentry_id or STRIP
        return {
            "available": coordinator.faults.present is None,
            "layout": self._layout(coordinator, light_id),
            "cells": self._cells(coordinator, light_id),
        }

    def _layout(self, coordinator: StripCoordinator, light_id: str) -> dict[str, Any]:
        layout, readable = coordinator.layout, {}
        for id_ in layout.segments if light_id == STRIP else (light_id,):
            key = unique_id(coordinator.config_entry, id_, LIGHT.key)
            entity_id = self._registry.async_get_entity_id(Platform.LIGHT, DOMAIN, key)
            if entity_id and self.may_read(entity_id):
                readable[id_] = entity_id
        if (layout, readable) != self._described[0]:
            self._described = (layout, readable), describe(layout, light_id, readable)
        return self._described[1]

    def _cells(self, coordinator: StripCoordinator, light_id: str) -> str:
        if (frame := coordinator.frame) is not self._previewed[0]:
            layout = coordinator.layout
            cells = preview(
                coordinator.seen(), shown_leds(layout, light_id), layout.dies
            )
            self._previewed = frame, b64encode(cells).decode()
        return self._previewed[1]
