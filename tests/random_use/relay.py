"""A relay that powers strips, and all that can be wrong with one."""

import asyncio
import logging
import math

from pytest_homeassistant_custom_component.common import MockEntityPlatform

from homeassistant.components.switch import SwitchEntity
from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers import entity_registry as er
from homeassistant.setup import async_setup_component

# For each mood, the seconds that a call takes, and those until the contact follows.
_WORKING = {"prompt": (0, 0), "slow": (3, 0), "lagging": (0, 2)}
_TIMING = _WORKING | {"too late": (0, 12)}
MOODS = [*_TIMING, "deaf", "failing", "away"]


class Relay:
    """The device, which outlasts a restart of Home Assistant."""

    def __init__(self, timeline, switched):
        """Take a function to call when the contact has moved."""
        self.closed, self.mood, self.entity_id = False, "prompt", "switch.relay"
        self.moves_until = self.troubled_at = self.moved_at = -math.inf
        self._timeline, self._switched, self._entity = timeline, switched, None

    @property
    def is_away(self):
        return self.mood == "away" or not self._entity

    def worked_since(self, time):
        return self.mood in _WORKING and not self.is_away and self.troubled_at < time

    async def load(self, hass):
        self.troubled_at = max(self.troubled_at, self._timeline.now)
        await async_setup_component(hass, "switch", {})
        platform = MockEntityPlatform(hass, logging.getLogger(__name__), "switch")
        await platform.async_add_entities([entity := _Switch(self)])
        self._entity = entity

    def unload(self):
        self._entity, self.moves_until = None, -math.inf

    def set_mood(self, mood):
        if self.mood not in _WORKING:
            self.troubled_at = max(self._timeline.now, self.moves_until)
        self.mood = mood
        self._report()

    def flip_by_hand(self):
        if not self.is_away:  # Nothing could know of it.
            self.troubled_at = max(self.troubled_at, self._timeline.now)
            self.move(not self.closed)

    def rename(self):
        if self._entity:
            old, self.entity_id = self.entity_id, f"{self.entity_id}_2"
            registry = er.async_get(self._entity.hass)
            registry.async_update_entity(old, new_entity_id=self.entity_id)

    def move(self, closed):
        if closed != self.closed:
            self.closed, self.moved_at = closed, self._timeline.now
            self._switched()
            self._report()

    async def command(self, closed):
        if self.mood == "failing":
            raise HomeAssistantError("no route to the relay")
        if self.mood not in _TIMING:  # Later commands share the wait for an answer.
            self.moves_until = max(self.moves_until, self._timeline.now + 10)
            return
        takes, lag = _TIMING[self.mood]
        self.moves_until = max(self.moves_until, self._timeline.now + takes + lag)
        if takes + lag:
            asyncio.get_running_loop().call_later(takes + lag, self._obey, closed)
            await asyncio.sleep(takes)
        else:
            self._obey(closed)

    def _obey(self, closed):
        if not self.is_away:
            self.move(closed)

    def _report(self):
        if self._entity:
            self._entity.async_write_ha_state()


class _Switch(SwitchEntity):
    _attr_name, _attr_unique_id, _attr_should_poll = "Relay", "relay", False

    def __init__(self, relay):
        self._relay = relay

    @property
    def available(self):
        return self._relay.mood != "away"

    @property
    def is_on(self):
        return self._relay.closed

    async def async_turn_on(self, **kwargs):
        await self._relay.command(True)

    async def async_turn_off(self, **kwargs):
        await self._relay.command(False)
