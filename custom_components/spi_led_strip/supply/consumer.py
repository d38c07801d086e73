"""One strip's need for power, and whether it has any."""

import asyncio
from collections.abc import Callable
import math

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import HomeAssistant, callback
from homeassistant.exceptions import HomeAssistantError
from homeassistant.util.hass_dict import HassKey

from ..const import DOMAIN, LOGGER
from ..issues import Issue, async_set_issue
from ..settings.strip import Settings
from .controller import SupplyController

_CONTROLLERS: HassKey[dict[str, SupplyController]] = HassKey(f"{DOMAIN}_supplies")


@callback
def async_rename_switch(hass: HomeAssistant, old: str, new: str) -> None:
    """Keep a renamed switch's controller, and with it all who wait for power."""
    controllers = hass.data.get(_CONTROLLERS, {})
    if old in controllers and new not in controllers:
        controllers[new] = controllers.pop(old)
        controllers[new].async_rename(new)


class StripSupply:
    """It outlasts reloads, so the switch does not notice them.

    With no switch set, the strip is always powered.
    """

    def __init__(
        self, hass: HomeAssistant, entry: ConfigEntry, changed: Callable[[], None]
    ) -> None:
        """Take a function to call when `powered` or `failure` changes."""
        self.powered = False
        self.failure: HomeAssistantError | None = None  # until the next try
        self.needed_until = hass.loop.time()
        self._may_be_lit = False  # from before a start, which leaves LEDs as they are
        self._hass, self._entry, self._changed = hass, entry, changed
        self._settings = Settings.of(entry)
        self._controller: SupplyController | None = None
        self._settled: asyncio.Future[HomeAssistantError | None] | None = None
        self._was_there = False
        self._logged = ""

    @property
    def has_had_power(self) -> bool:
        """Return whether it is powered, and not just taken to be for a dark frame."""
        return self.powered and not self._may_be_lit

    @property
    def is_awaited(self) -> bool:
        """Return whether an action is waiting for power."""
        return self._settled is not None

    @property
    def kept_until(self) -> float:
        """Return when the strip will have been dark for long enough."""
        # With no linger, the dark frame must still get out: the switch may not obey.
        linger = max(
            self._settings.supply.linger, 2 / self._settings.advanced.frame_rate
        )
        return max(self.needed_until, self._ready_at) + linger

    @property
    def _ready_at(self) -> float:
        on_since = self._controller.on_since if self._controller else -math.inf
        return on_since + self._settings.supply.delay

    @callback
    def async_started(self, *, was_lit: bool, is_lit: bool) -> None:
        """Take how the strip was left before a restart, and how it starts."""
        self._may_be_lit = was_lit
        self.async_need(math.inf if is_lit else 0)

    @callback
    def async_join(self, settings: Settings) -> None:
        """Use the switch that the settings name."""
        self._settings, entity_id = settings, settings.supply.switch
        if self._controller and self._controller.entity_id != entity_id:
            self._leave_controller()
        if not entity_id:
            self.powered, self._may_be_lit = True, False
            self._answer(None)
            return
        if not self._controller:
            controllers = self._hass.data.setdefault(_CONTROLLERS, {})
            if entity_id not in controllers:
                controllers[entity_id] = SupplyController(self._hass, entity_id)
            self._controller = controllers[entity_id]
            self._controller.async_add(self)
            self.needed_until = max(self.needed_until, self._hass.loop.time())
        self._controller.async_update()

    @callback
    def async_leave(self) -> None:
        """Stop using the switch. The last strip to do so leaves it as it is."""
        self._leave_controller()
        self._answer(self._error("strip_stopped"))

    @callback
    def async_need(self, seconds: float) -> None:
        """Take the seconds until the strip is dark, which may be infinite."""
        now, before = self._hass.loop.time(), self.needed_until
        self.needed_until = now + seconds if seconds > 0 else min(before, now)
        if self._controller and self.needed_until != before:
            self._controller.async_update()

    @callback
    def async_try_again(self) -> None:
        """Forget the last failure, so that the next need asks the switch again."""
        self.failure = None

    @callback
    def async_prepare(self) -> None:
        """Forget the last failure; or raise, if there is no switch to try."""
        is_lit = self.powered and self._hass.loop.time() < self.needed_until
        if self._controller and not (is_lit or self._controller.is_there):
            raise self._error("supply_missing")
        self.async_try_again()

    async def async_wait(self) -> None:
        """Return once the strip has power or needs none; raise if the switch fails."""
        if self.failure:
            raise self.failure
        if self.powered or self.needed_until <= self._hass.loop.time():
            return
        settled = self._settled = self._settled or self._hass.loop.create_future()
        if self._controller:
            self._controller.async_update()
        if error := await asyncio.shield(settled):
            raise error

    @callback
    def async_follow_switch(self, now: float) -> float:
        """Take in the switch's state, and return when to be called again."""
        controller = self._controller
        assert controller
        before = self.powered, self.has_had_power, self.failure
        if controller.is_on is not None:
            self.powered = controller.is_on and now >= self._ready_at
            self._may_be_lit = False
        elif self._may_be_lit and now >= self.needed_until:
            self.powered = True  # Only a dark frame makes sure that off means dark.
        if controller.turning_off:
            self.powered = False
        if controller.is_on or (controller.is_there and not self._was_there):
            self.failure = None
        self._was_there = controller.is_there
        key = "supply_missing" if controller.is_overdue else None
        async_set_issue(
            self._hass, self._entry, Issue.SUPPLY, key, switch=controller.entity_id
        )
        if (self.powered, self.has_had_power, self.failure) != before:
            self._changed()
        if self.powered or now >= self.needed_until:
            self._answer(None)
        if controller.is_on:
            self._logged = ""
        times = self._ready_at, self.needed_until, self.kept_until
        return min((time for time in times if time > now), default=math.inf)

    @callback
    def async_fail(self, key: str, reason: str = "", *, log: bool = True) -> None:
        """Do without power, for the reason that a translation key gives."""
        self.failure = error = self._error(key, reason)
        self.needed_until = self._hass.loop.time()
        self.powered = False
        if log and not self.is_awaited and str(error) != self._logged:
            LOGGER.warning("%s", error)
            self._logged = str(error)
        self._answer(error)
        self._changed()

    def _leave_controller(self) -> None:
        controller, self._controller = self._controller, None
        if not controller:
            return
        async_set_issue(self._hass, self._entry, Issue.SUPPLY, None)
        controller.async_remove(self)
        if not controller.consumers:
            self._hass.data[_CONTROLLERS].pop(controller.entity_id).async_close()

    def _answer(self, error: HomeAssistantError | None) -> None:
        settled, self._settled = self._settled, None
        if settled:
            settled.set_result(error)

    def _error(self, key: str, reason: str = "") -> HomeAssistantError:
        return HomeAssistantError(
            translation_domain=DOMAIN,
            translation_key=key,
            translation_placeholders={
                "name": self._entry.title,
                "switch": self._settings.supply.switch or "",
                "error": reason,
            },
        )
