"""The switch that powers a strip: on before anything shows, and off after a while."""

import asyncio
from collections.abc import Callable
import math

from homeassistant.config_entries import ConfigEntry
from homeassistant.const import (
    ATTR_ENTITY_ID,
    SERVICE_TURN_OFF,
    SERVICE_TURN_ON,
    STATE_OFF,
    STATE_ON,
    STATE_UNAVAILABLE,
)
from homeassistant.core import (
    Event,
    EventStateChangedData,
    HomeAssistant,
    callback,
    split_entity_id,
)
from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers.event import async_track_state_change_event
from homeassistant.util.hass_dict import HassKey

from ..const import DOMAIN, LOGGER
from ..settings.strip import Settings

_ANSWER_SECONDS = 10
# Those whose strips are lit or lingering. Several strips may share a supply.
_IN_USE: HassKey[set[SupplySwitch]] = HassKey(f"{DOMAIN}_supplies")


def has_power(hass: HomeAssistant, settings: Settings) -> bool:
    """Return whether a strip's switch is on, or it has none."""
    entity_id = settings.supply.switch
    return not entity_id or hass.states.is_state(entity_id, STATE_ON)


class SupplySwitch:
    """One strip's use of its switch. With none set, the strip is always powered."""

    def __init__(
        self,
        hass: HomeAssistant,
        entry: ConfigEntry,
        changed: Callable[[bool], None],
    ) -> None:
        """Take a function to call when the power changes, with whether it was cut."""
        settings = Settings.of(entry)
        self._hass, self._entry, self._changed = hass, entry, changed
        self._entity_id: str = settings.supply.switch or ""
        self._delay: float = settings.supply.delay
        self._linger: float = settings.supply.linger
        self.powered = self._on = has_power(hass, settings)  # Powered waits the delay.
        self._lit = self._stopped = False
        self._in_use = hass.data.setdefault(_IN_USE, set())
        self._lock = asyncio.Lock()
        self._news = asyncio.Event()
        self._rising: asyncio.TimerHandle | None = None
        self._lingering: asyncio.TimerHandle | None = None
        self._unsubscribe = async_track_state_change_event(
            hass,
            [self._entity_id] if self._entity_id else [],
            self._async_state_changed,
        )

    async def async_ready(self, *, needed: bool) -> None:
        """Wait for earlier callers, and then for power if it is needed."""
        async with self._lock:
            if not (needed and self._entity_id) or self._stopped:
                return
            if not self._is_there():
                raise self._error("supply_missing")
            self._async_hold()
            try:
                if not self._on:
                    await self._async_switch(SERVICE_TURN_ON, STATE_ON)
                await self._async_until(lambda: self.powered or not self._on)
            finally:
                if not (self._lit or self._stopped):
                    self._async_linger(0)
            if not (self.powered or self._stopped):
                raise self._error("supply_failed", "it went off again")

    @callback
    def async_follow(self, dark_in: float) -> None:
        """Take the seconds until the strip is dark, which may be infinite."""
        if not self._entity_id:
            return
        was_lit, self._lit = self._lit, dark_in == math.inf
        if self._lit:
            self._async_hold()
            self._async_restore()
        elif was_lit or dark_in > 0 or not self._lingering:
            self._async_linger(max(dark_in, 0))

    @callback
    def async_stop(self) -> None:
        """Leave the switch as it is."""
        self._stopped = True
        self._news.set()
        self._unsubscribe()
        self._async_hold()
        self._in_use.discard(self)
        if self._rising:
            self._rising.cancel()

    def _is_there(self) -> bool:
        state = self._hass.states.get(self._entity_id)
        return state is not None and state.state != STATE_UNAVAILABLE

    @callback
    def _async_hold(self) -> None:
        self._in_use.add(self)
        if self._lingering:
            self._lingering.cancel()
        self._lingering = None

    @callback
    def _async_linger(self, dark_in: float) -> None:
        self._async_hold()
        self._lingering = self._hass.loop.call_later(
            dark_in + self._linger, self._async_release
        )

    @callback
    def _async_release(self) -> None:
        self._in_use.discard(self)
        self._async_in_background(on=False)

    @callback
    def _async_restore(self) -> None:
        """Power lights that were on before a restart, once their switch is there."""
        if self._lit and not self._on and self._is_there() and not self._lock.locked():
            self._async_in_background(on=True)

    @callback
    def _async_in_background(self, *, on: bool) -> None:
        async def switch() -> None:
            try:
                await (self.async_ready(needed=True) if on else self._async_turn_off())
            except HomeAssistantError as error:
                LOGGER.warning("%s", error)
                if on:
                    self._changed(True)

        self._entry.async_create_background_task(self._hass, switch(), "supply")

    async def _async_turn_off(self) -> None:
        async with self._lock:
            users = (user._entity_id for user in self._in_use)  # noqa: SLF001
            if not self._on or self._entity_id in users:
                return
            self._async_set(on=False, powered=False)
            try:
                await self._async_switch(SERVICE_TURN_OFF, STATE_OFF)
            finally:
                if self._hass.states.is_state(self._entity_id, STATE_ON):
                    self._async_set(on=True, powered=True)

    async def _async_switch(self, action: str, state: str) -> None:
        try:
            async with asyncio.timeout(_ANSWER_SECONDS):
                await self._hass.services.async_call(
                    split_entity_id(self._entity_id)[0],
                    action,
                    {ATTR_ENTITY_ID: self._entity_id},
                    blocking=True,
                )
                await self._async_until(
                    lambda: (
                        self._on == (state == STATE_ON)
                        and self._hass.states.is_state(self._entity_id, state)
                    )
                )
        except TimeoutError as error:
            raise self._error("supply_failed", f"it did not turn {state}") from error
        except Exception as error:  # Another integration may raise anything.
            raise self._error("supply_failed", str(error) or repr(error)) from error

    async def _async_until(self, condition: Callable[[], bool]) -> None:
        while not (condition() or self._stopped):
            self._news.clear()
            await self._news.wait()

    @callback
    def _async_state_changed(self, event: Event[EventStateChangedData]) -> None:
        old, new = event.data["old_state"], event.data["new_state"]
        self._news.set()
        if not new or (old and old.state == new.state):
            return
        if new.state == STATE_ON and not self._on:
            self._async_set(on=True, powered=False)
            self._rising = self._hass.loop.call_later(
                self._delay, lambda: self._async_set(on=True, powered=True)
            )
            if not self._lit:
                self._async_linger(self._delay)
        elif new.state == STATE_OFF and self._on:
            self._async_set(on=False, powered=False, cut=True)
        else:
            self._async_restore()

    @callback
    def _async_set(self, *, on: bool, powered: bool, cut: bool = False) -> None:
        if self._rising:
            self._rising.cancel()
        differs = powered != self.powered
        self._on, self.powered = on, powered
        self._news.set()
        if differs or cut:
            self._changed(cut)

    def _error(self, key: str, reason: str = "") -> HomeAssistantError:
        return HomeAssistantError(
            translation_domain=DOMAIN,
            translation_key=key,
            translation_placeholders={
                "name": self._entry.title,
                "switch": self._entity_id,
                "error": reason,
            },
        )
