"""The use of a bus for a while, by a set-up guide or a measurement."""

import asyncio
from pathlib import Path

from homeassistant.config_entries import ConfigEntry, ConfigEntryState
from homeassistant.const import CONF_DEVICE, STATE_ON
from homeassistant.core import HomeAssistant, callback
from homeassistant.exceptions import HomeAssistantError
from homeassistant.util.hass_dict import HassKey

from ...const import DOMAIN
from ...runtime.assembly import build_wire
from ...runtime.strip import Strip
from ...runtime.strips import strip_of
from ...settings.strip import Settings
from ...strip.device.fault import BusError, Cause
from ...strip.device.network.address import is_network
from ...strip.device.spi.bus import SpiBus
from ...strip.device.spi.timing import Timing, measure
from ...strip.device.transmitter import HUNG_SECONDS

# The buses that are on loan, and the ids of the strips that lent them.
_ON_LOAN: HassKey[set[str]] = HassKey(f"{DOMAIN}_on_loan")
_TIMING_ROUNDS = 3


def has_power(hass: HomeAssistant, entry: ConfigEntry) -> bool:
    """Return whether a strip's supply switch is on, or it has none."""
    switch = Settings.of(entry).supply.switch
    return not switch or hass.states.is_state(switch, STATE_ON)


def bus_of(node: str) -> str:
    """Return one name for nodes that share their pins. A receiver shares nothing."""
    return node if is_network(node) else Path(node).stem


class BusLoan:
    """A node's bus, taken from the strip that is being looked at, if there is one."""

    def __init__(
        self, hass: HomeAssistant, node: str, entry: ConfigEntry | None
    ) -> None:
        self.held = False
        self._hass, self._node, self._entry = hass, node, entry
        self._names = {bus_of(node), *([entry.entry_id] if entry else [])}
        self._on_loan = hass.data.setdefault(_ON_LOAN, set())
        self._lender: Strip | None = None

    @property
    def held_by_another(self) -> bool:
        """Return whether the bus, or the strip, is on another loan."""
        return not self.held and bool(self._names & self._on_loan)

    async def async_take(self) -> None:
        """Have the bus free and the LEDs powered, or raise a translated error."""
        entries, entry = self._hass.config_entries, self._entry
        if self.held_by_another:
            raise _refusal("guide_running")
        owner = entries.async_entry_for_domain_unique_id(DOMAIN, self._node)
        if owner and owner is not entry:
            raise _refusal("guide_device_taken")
        running = entry and entry.state is ConfigEntryState.LOADED
        if entry and not running and not has_power(self._hass, entry):
            raise _refusal("guide_unpowered")
        self.held = True
        self._on_loan |= self._names
        try:
            if entry:  # One that is not running may be started during the loan.
                self._lender = strip = strip_of(self._hass, entry)
                own = bus_of(entry.unique_id or entry.data[CONF_DEVICE])
                await strip.async_lend(own_bus=own == bus_of(self._node))
        except BaseException:
            self.async_give_back()
            raise

    @callback
    def async_give_back(self) -> None:
        """End the loan, once the bus is closed. A running strip repaints its LEDs."""
        if self.held:
            self.held = False
            self._on_loan -= self._names
            lender, self._lender = self._lender, None
            if lender:
                lender.async_returned()

    async def async_time(self, settings: Settings) -> Timing:
        """Time the bus at a strip's clock, or raise BusError."""
        wire = build_wire(settings)
        for _ in range(_TIMING_ROUNDS):  # A busy spell passes, and a slow bus stays.
            try:
                async with asyncio.timeout(HUNG_SECONDS):
                    timing = await self._hass.async_add_executor_job(
                        measure, SpiBus(self._node, wire), wire.clock_hz
                    )
            except TimeoutError as error:
                raise BusError(Cause.HUNG) from error
            if not timing.too_slow:
                break
        return timing


def _refusal(key: str) -> HomeAssistantError:
    return HomeAssistantError(translation_domain=DOMAIN, translation_key=key)
