"""What a strip keeps in memory over a reload. The disk is only for restarts."""

from collections.abc import Callable
import math
import time

from homeassistant.config_entries import (
    SIGNAL_CONFIG_ENTRY_CHANGED,
    ConfigEntry,
    ConfigEntryChange,
)
from homeassistant.const import EVENT_HOMEASSISTANT_STOP
from homeassistant.core import Event, HomeAssistant, callback
from homeassistant.helpers.dispatcher import async_dispatcher_connect
from homeassistant.util.hass_dict import HassKey

from ..const import DOMAIN
from ..issues import Issue, async_set_issue
from ..presets.store import PresetStore
from ..settings.choices import OnStart
from ..settings.strip import Settings
from ..storage.state import StripStorage
from ..strip.commands.command import Command, SetFeed, TurnOff, TurnOn
from ..strip.commands.lights import Lights
from ..strip.layout import STRIP, Layout
from ..supply.consumer import StripSupply
from .assembly import build_live_settings

HANDOVERS: HassKey[dict[str, Handover]] = HassKey(DOMAIN)

_START_COMMANDS: dict[OnStart, list[Command]] = {
    OnStart.RESTORE: [],
    OnStart.OFF: [TurnOff()],
    OnStart.ON: [TurnOn()],
}


@callback
def async_setup_handovers(hass: HomeAssistant) -> None:
    """Have strips let go of their supply when no reload is to follow."""
    handovers = hass.data[HANDOVERS] = {}

    @callback
    def entry_changed(change: ConfigEntryChange, entry: ConfigEntry) -> None:
        if entry.disabled_by and (handover := handovers.get(entry.entry_id)):
            handover.supply.async_leave()

    @callback
    def stop(_event: Event) -> None:
        for handover in handovers.values():
            handover.supply.async_leave()

    async_dispatcher_connect(hass, SIGNAL_CONFIG_ENTRY_CHANGED, entry_changed)
    hass.bus.async_listen_once(EVENT_HOMEASSISTANT_STOP, stop)


class Handover:
    """The lights, presets, supply and stream, from one coordinator to the next."""

    def __init__(self, hass: HomeAssistant, entry: ConfigEntry, layout: Layout) -> None:
        self.state = StripStorage(hass, entry, layout)
        self.presets = PresetStore(hass, entry, layout, self._async_presets_changed)
        self.supply = StripSupply(hass, entry, self._async_supply_changed)
        self.energy_kwh = 0.0
        self.receiving = False  # a stream, as against holding its last frame
        self.loan: object = None  # stands for the set-up guide, while that has the bus
        # Carries out commands that do not come from an action, at once.
        self.carry_out: Callable[..., None] = self.apply
        self._hass, self._entry = hass, entry
        self._loaded = False
        self._lit_indicators: set[str] = set()

    @classmethod
    def of(cls, hass: HomeAssistant, entry: ConfigEntry, layout: Layout) -> Handover:
        """Return what an entry's last coordinator left, or a new beginning."""
        handovers = hass.data[HANDOVERS]
        if entry.entry_id not in handovers:
            handovers[entry.entry_id] = cls(hass, entry, layout)
        return handovers[entry.entry_id]

    @property
    def lights(self) -> Lights:
        """Return the state of the strip's lights."""
        return self.state.lights

    async def async_take_over(self, settings: Settings, layout: Layout) -> None:
        """Fit all to new settings. Only a start reads the disk."""
        live = build_live_settings(settings)
        if not self._loaded:
            await self.state.async_load()
            self.lights.has_live_input = bool(live)  # for the presets to be matched
            await self.presets.async_load()
            self._loaded, self.energy_kwh = True, self.state.energy_kwh
            self.supply.may_be_lit = self.lights.any_on
            self.apply(*_START_COMMANDS[settings.general.on_start])
            self.supply.async_need(math.inf if self.lights.any_on else 0)
        self.state.lights = self.lights.refitted(layout)
        if live and (feed := self.lights.feed):
            self.apply(SetFeed(feed.fitted(live.led_count, linear=live.linear)))
        elif not live:
            self.apply(SetFeed(None))
            self.lights.end_live()
        self.presets.async_set_layout(layout)
        self.supply.async_join(settings)

    def note_lit_indicators(self, ids: set[str]) -> None:
        """Have one that lights up try the supply again, as a turn-on does."""
        if ids - self._lit_indicators:
            self.supply.failure = None
        self._lit_indicators = ids

    def apply(self, *commands: Command) -> None:
        """Change the lights while no coordinator shows them."""
        self.lights.apply([(STRIP, command) for command in commands], time.time())
        self.state.async_save_soon()

    @callback
    def _async_presets_changed(self, command: Command) -> None:
        key, facts = self.presets.problem()
        async_set_issue(self._hass, self._entry, Issue.PRESETS, key, **facts)
        self.carry_out(command)

    @callback
    def _async_supply_changed(self) -> None:
        self.carry_out(*([TurnOff()] if self.supply.failure else []))
