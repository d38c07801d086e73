"""The ways in which a home calls an action, and a record of what each call changed."""

import asyncio
from dataclasses import dataclass
import itertools
import logging
import math
import sys

from pytest_homeassistant_custom_component.common import MockEntityPlatform

from homeassistant.components.group.light import LightGroup
from homeassistant.const import EVENT_STATE_CHANGED
from homeassistant.core import Context, callback
from homeassistant.helpers import (
    area_registry as ar,
    device_registry as dr,
    entity_registry as er,
)
from homeassistant.helpers.json import json_bytes
from homeassistant.setup import async_setup_component
from homeassistant.util.json import json_loads
from tests.support.strip import DOMAIN

WAYS = "entity", "area", "group", "automation"
_CONTROLS = "light", "number", "select", "switch"
_REMOTE = "sensor.remote"
# Calls what the remote's attributes name, and then says how that went.
_AUTOMATION = {
    "mode": "parallel",
    "max": 100,
    "triggers": {"trigger": "state", "entity_id": _REMOTE},
    "actions": [
        {"variables": {"worked": False}},
        {
            "continue_on_error": True,
            "sequence": [
                {
                    "action": "{{ trigger.to_state.attributes.action }}",
                    "data": "{{ trigger.to_state.attributes.data }}",
                },
                {"variables": {"worked": True}},
            ],
        },
        {"event": "called", "event_data": {"worked": "{{ worked }}"}},
    ],
}


@dataclass(eq=False)
class Call:
    action: str
    context: Context
    began: float
    ended: float = math.inf

    def caused(self, state):
        """Return whether a state names it, or the automation that it set off."""
        return self.context.id in (state.context.id, state.context.parent_id)


class Callers(logging.Handler):
    """Calls in the way that is set. It reads the log, for an automation's errors."""

    def __init__(self, timeline):
        super().__init__(logging.ERROR)
        self.way, self.calls = "entity", []
        self._timeline, self._numbers = timeline, itertools.count()
        self._present, self._changes = [], []
        self._hass = self._error = None

    def start(self, hass):
        self._hass, self._groups, self._present = hass, {}, []
        hass.bus.async_listen(EVENT_STATE_CHANGED, self._note_change)

    def take_changes(self):
        """Return the controls' new states, each with the calls then under way."""
        changes, self._changes = self._changes, []
        self._present = [x for x in self._present if x.ended == math.inf]
        return changes

    async def call(self, action, entity=None, *, way=None, **data):
        way = way or self.way
        action = action if "." in action else f"{DOMAIN}.{action}"
        ids = [entity] if isinstance(entity, str) else entity or []
        target = {"entity_id": ids} if ids else {}
        are_lights = ids and all(x.startswith("light.") for x in ids)
        if way == "area" and are_lights:
            action = action.replace("light.", "homeassistant.")
            target = {"area_id": self._area_of(ids)}
        elif way == "group" and are_lights:
            target = {"entity_id": await self._group_of([await self._group_of(ids)])}
        elif way == "automation":
            await self._set_up_automation()

        call = Call(action, Context(), self._timeline.now)
        self._present = [x for x in self._present if x.ended == math.inf] + [call]
        self.calls.append(call)
        try:
            if way == "automation":
                await self._trigger(call, data | target)
            else:
                await self._hass.services.async_call(
                    *action.split("."), data | target, True, call.context
                )
        finally:
            call.ended = self._timeline.now

    def emit(self, record):
        self._error = sys.exception()  # A script logs an error as it handles it.

    def _area_of(self, lights):
        """Return an area that holds these lights' devices, and no others."""
        areas, devices = ar.async_get(self._hass), dr.async_get(self._hass)
        area = areas.async_create(f"Room {next(self._numbers)}")
        for light in lights:
            device_id = er.async_get(self._hass).async_get(light).device_id
            devices.async_update_device(device_id, area_id=area.id)
        return area.id

    async def _group_of(self, members):
        if (key := tuple(members)) not in self._groups:
            group = LightGroup(None, f"Group {next(self._numbers)}", members, None)
            log = logging.getLogger(__name__)
            platform = MockEntityPlatform(self._hass, log, "light", "group")
            await platform.async_add_entities([group])
            self._groups[key] = group.entity_id
        await asyncio.sleep(0)  # A group hears of its members a pass late.
        return self._groups[key]

    async def _set_up_automation(self):
        if "automation" not in self._hass.config.components:
            config = {"automation": _AUTOMATION}
            assert await async_setup_component(self._hass, "automation", config)

    async def _trigger(self, call, data):
        hass, outcome = self._hass, self._hass.loop.create_future()

        @callback
        def called(event):
            if event.context.parent_id == call.context.id:
                outcome.set_result(event.data["worked"] or self._error)

        stop_listening = hass.bus.async_listen("called", called)
        told = {"action": call.action, "data": json_loads(json_bytes(data))}
        hass.states.async_set(_REMOTE, next(self._numbers), told, context=call.context)
        try:
            if (result := await outcome) is not True:
                raise result
        finally:
            stop_listening()

    @callback
    def _note_change(self, event):
        old, new = event.data["old_state"], event.data["new_state"]
        if not (old and new) or "unavailable" in (old.state, new.state):
            return
        if old.attributes.get("group_entities") != new.attributes.get("group_entities"):
            return  # Home Assistant itself writes this.
        entity = er.async_get(self._hass).async_get(new.entity_id)
        if entity and entity.platform == DOMAIN and entity.domain in _CONTROLS:
            calls = [x for x in self._present if x.ended >= self._timeline.now]
            self._changes.append((entity.config_entry_id, new, calls))
