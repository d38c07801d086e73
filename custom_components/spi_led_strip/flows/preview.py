"""Forms whose LEDs follow their fields, through the frontend's preview."""

from collections.abc import Awaitable, Callable, Mapping
from dataclasses import dataclass
from datetime import datetime
from typing import Any, Protocol

import voluptuous as vol

from homeassistant.components import websocket_api
from homeassistant.components.websocket_api import ActiveConnection
from homeassistant.const import ATTR_FRIENDLY_NAME, ATTR_ICON
from homeassistant.core import HassJob, HomeAssistant, callback
from homeassistant.data_entry_flow import AbortFlow
from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers.event import async_call_later
from homeassistant.util.hass_dict import HassKey

from ..const import DOMAIN
from .words import async_reason, async_words

_FLOWS: HassKey[dict[str, PreviewFlow]] = HassKey(f"{DOMAIN}_previews")

# A closed tab ends no flow, so the LEDs are released after this many seconds. The
# frontend subscribes anew for each change, and that lights them again.
_AFTER_LEAVING = 3
_NEVER_WATCHED = 60  # as by a program, which has no preview
_UNTOUCHED = 15 * 60


@dataclass(frozen=True)
class View[T]:
    """What the LEDs show for a form's fields, and the preview row's words for it."""

    shown: T
    words: str  # a key of the translations' common section
    facts: Mapping[str, object]


class Leds[T](Protocol):
    """Where a form's views show."""

    async def async_show(self, shown: T, /) -> None:
        """Show this in place of the last, or raise a translated error."""

    async def async_release(self) -> None:
        """Leave the LEDs as they were."""


class PreviewFlow:
    """The first base of a flow that shows forms with preview=DOMAIN."""

    hass: HomeAssistant
    flow_id: str

    _show: Callable[[Mapping[str, Any]], Awaitable[View[object]]]
    _release: Callable[[], Awaitable[None]]
    _watcher: object = None
    _cancel_release: Callable[[], None] | None = None
    _removed = False

    @staticmethod
    async def async_setup_preview(hass: HomeAssistant) -> None:
        """Register the command that the frontend sends."""
        websocket_api.async_register_command(hass, _start_preview)

    @callback
    def async_offer_preview[T](
        self, leds: Leds[T], view_of: Callable[[Mapping[str, Any]], View[T]]
    ) -> None:
        """Have LEDs follow the next form. Its fields come unchecked, as typed."""

        async def show(typed: Mapping[str, Any]) -> View[T]:
            view = view_of(typed)
            if self._removed:  # while its step was at work
                await leds.async_release()
            else:
                self._release_in(_UNTOUCHED if self._watcher else _NEVER_WATCHED)
                await leds.async_show(view.shown)
            return view

        self._show, self._release, self._watcher = show, leds.async_release, None
        if not self._removed:
            self.hass.data.setdefault(_FLOWS, {})[self.flow_id] = self

    async def async_light(self, user_input: Mapping[str, Any]) -> View[object]:
        """Show the view of some answers, or raise a translated error."""
        return await self._show(user_input)

    async def async_end_preview(self) -> None:
        """Release the LEDs, and let no preview light them again."""
        self._watcher = None
        self._stop_timer()
        if self.hass.data.get(_FLOWS, {}).pop(self.flow_id, None):
            await self._release()

    @callback
    def async_remove(self) -> None:
        """End the preview of a flow that is closed or finished."""
        self._removed = True
        self.hass.async_create_task(self.async_end_preview())

    @callback
    def async_watch(self) -> Callable[[], None]:
        """Note that a browser shows the form; return what notes that it has left."""
        self._watcher = watcher = object()

        @callback
        def leave() -> None:
            if self._watcher is watcher:
                self._watcher = None
                self._release_in(_AFTER_LEAVING)

        return leave

    def _release_in(self, seconds: float) -> None:
        async def release(_now: datetime) -> None:
            await self._release()

        self._stop_timer()
        job = HassJob(release, cancel_on_shutdown=True)
        self._cancel_release = async_call_later(self.hass, seconds, job)

    def _stop_timer(self) -> None:
        if self._cancel_release:
            self._cancel_release()


@websocket_api.require_admin
@websocket_api.websocket_command(
    {
        vol.Required("type"): f"{DOMAIN}/start_preview",
        vol.Required("flow_id"): str,
        vol.Required("flow_type"): str,
        vol.Required("user_input"): dict,
    }
)
@websocket_api.async_response
async def _start_preview(
    hass: HomeAssistant, connection: ActiveConnection, msg: dict[str, Any]
) -> None:
    if not (flow := hass.data.get(_FLOWS, {}).get(msg["flow_id"])):
        message = await async_words(hass, "preview_over")
        connection.send_error(msg["id"], websocket_api.ERR_NOT_FOUND, message)
        return
    connection.subscriptions[msg["id"]] = flow.async_watch()
    connection.send_result(msg["id"])
    try:
        view = await flow.async_light(msg["user_input"])
    except AbortFlow:  # What the form is about has been deleted.
        await flow.async_end_preview()
        message = await async_words(hass, "preview_over")
        connection.send_event(msg["id"], {"error": message})
        return
    except HomeAssistantError as error:
        connection.send_event(msg["id"], {"error": await async_reason(hass, error)})
        return
    attributes = {
        ATTR_FRIENDLY_NAME: await async_words(hass, "preview_name"),
        ATTR_ICON: "mdi:led-strip-variant",
    }
    state = await async_words(hass, view.words, **view.facts)
    connection.send_event(msg["id"], {"state": state, "attributes": attributes})
