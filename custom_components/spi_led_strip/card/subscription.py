"""What the card's subscriptions share: finding a light, and who may see it."""

from abc import ABC, abstractmethod
from collections.abc import Mapping
from datetime import datetime, timedelta
from typing import Any

from homeassistant.auth.permissions.const import POLICY_READ
from homeassistant.components import websocket_api
from homeassistant.config_entries import ConfigEntryState
from homeassistant.const import ATTR_ENTITY_ID, Platform
from homeassistant.core import HomeAssistant, callback
from homeassistant.exceptions import Unauthorized
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers.event import async_track_time_interval

from ..const import DOMAIN
from ..runtime.strip import Strip
from ..strip.layout import STRIP

_INTERVAL = timedelta(seconds=1 / 15)


class Subscription(ABC):
    """It finds its strip anew for each event, and so outlasts reloads."""

    def __init__(
        self,
        hass: HomeAssistant,
        connection: websocket_api.ActiveConnection,
        msg: dict[str, Any],
    ) -> None:
        self.hass = hass
        self.registry = er.async_get(hass)
        self._connection = connection
        self._message_id: int = msg["id"]
        self._entity_id: str = msg[ATTR_ENTITY_ID]
        self._sent: dict[str, Any] = {}

    @abstractmethod
    def view(self, strip: Strip, light_id: str) -> dict[str, Any]:
        """Return the fields that the card should have now."""

    def may_read(self, entity_id: str) -> bool:
        """Return whether the user may see an entity."""
        return self._connection.user.permissions.check_entity(entity_id, POLICY_READ)

    @callback
    def async_start(self) -> None:
        """Answer the request, and send changes until the card unsubscribes."""
        connection, id_ = self._connection, self._message_id
        if not self.may_read(self._entity_id):
            raise Unauthorized(entity_id=self._entity_id, permission=POLICY_READ)
        light = self.registry.async_get(self._entity_id)
        if not light or (light.platform, light.domain) != (DOMAIN, Platform.LIGHT):
            reason = f"{self._entity_id} is not a light of SPI LED Strip"
            connection.send_error(id_, websocket_api.ERR_NOT_FOUND, reason)
            return
        connection.subscriptions[id_] = async_track_time_interval(
            self.hass, self._async_send_changes, _INTERVAL, cancel_on_shutdown=True
        )
        connection.send_result(id_)
        self._async_send_changes()

    @callback
    def _async_send_changes(self, _now: datetime | None = None) -> None:
        changes = {
            key: value
            for key, value in self._fields().items()
            if key not in self._sent or value != self._sent[key]
        }
        if changes:
            self._sent |= changes
            self._connection.send_event(self._message_id, changes)

    def _fields(self) -> dict[str, Any]:
        light = self.registry.async_get(self._entity_id)
        if not light or not self.may_read(self._entity_id):
            return _availability(available=False)
        entry = self.hass.config_entries.async_get_entry(light.config_entry_id or "")
        if not entry:
            return _availability(available=False)
        if entry.state is not ConfigEntryState.LOADED:
            key = entry.error_reason_translation_key
            placeholders = entry.error_reason_translation_placeholders
            disabled = {"disabled": bool(entry.disabled_by)}
            return _availability(key, placeholders, available=False) | disabled
        strip: Strip = entry.runtime_data.strip
        view = self.view(strip, light.config_subentry_id or STRIP)
        view["disabled"] = light.disabled
        if not (fault := strip.faults.present):
            return _availability(available=True) | view
        error = strip.faults.error(fault)
        key, placeholders = error.translation_key, error.translation_placeholders
        return _availability(key, placeholders, available=False) | view


def _availability(
    key: str | None = None,
    placeholders: Mapping[str, str] | None = None,
    *,
    available: bool,
) -> dict[str, Any]:
    """Return whether frames get through, and any error for the card to translate."""
    fault = {"key": key, "placeholders": placeholders or {}} if key else None
    return {"available": available, "fault": fault}
