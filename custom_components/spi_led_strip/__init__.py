"""SPI LED Strip drives addressable LEDs from the SPI port of Home Assistant's host."""

from homeassistant.const import EVENT_HOMEASSISTANT_STOP, Platform
from homeassistant.core import Event, HomeAssistant
from homeassistant.exceptions import ConfigEntryNotReady, HomeAssistantError
from homeassistant.helpers import config_validation as cv
from homeassistant.helpers.typing import ConfigType
from homeassistant.util.hass_dict import HassKey

from .actions.registration import async_setup_services
from .card.files import async_setup_card
from .card.websocket import async_setup_websocket
from .const import DOMAIN
from .coordinator import StripConfigEntry, StripCoordinator
from .runtime.devices import async_register_devices
from .runtime.issues import async_clear_abandoned_issues
from .runtime.last_frame import async_turn_leds_off
from .settings.choices import OnStart
from .storage.presets import async_remove_presets
from .storage.state import async_remove_stored
from .strip.layout import STRIP
from .strip.state.commands import Addressed, TurnOff, TurnOn

CONFIG_SCHEMA = cv.config_entry_only_config_schema(DOMAIN)
PLATFORMS = [
    Platform.BINARY_SENSOR,
    Platform.BUTTON,
    Platform.LIGHT,
    Platform.NUMBER,
    Platform.SELECT,
    Platform.SENSOR,
]

# The entries that have run since Home Assistant started: a reload is no start.
_STARTED: HassKey[set[str]] = HassKey(DOMAIN)
_START_COMMANDS: dict[str, list[Addressed]] = {
    OnStart.RESTORE: [],
    OnStart.OFF: [(STRIP, TurnOff())],
    OnStart.ON: [(STRIP, TurnOn())],
}


async def async_setup(hass: HomeAssistant, config: ConfigType) -> bool:
    """Set up what all strips share."""
    hass.data[_STARTED] = set()
    async_clear_abandoned_issues(hass)
    async_setup_services(hass)
    async_setup_websocket(hass)
    await async_setup_card(hass)
    return True


async def async_setup_entry(hass: HomeAssistant, entry: StripConfigEntry) -> bool:
    """Set up a strip."""
    entry.async_on_unload(entry.add_update_listener(_async_reload))
    coordinator = StripCoordinator(hass, entry)

    async def stop(_event: Event) -> None:
        await coordinator.async_shutdown()

    entry.async_on_unload(hass.bus.async_listen(EVENT_HOMEASSISTANT_STOP, stop))

    reloading = entry.entry_id in hass.data[_STARTED]
    mode = OnStart.RESTORE if reloading else coordinator.settings.general.on_start
    try:
        await coordinator.async_start(*_START_COMMANDS[mode])
    except HomeAssistantError as error:
        raise ConfigEntryNotReady(
            translation_domain=DOMAIN,
            translation_key=error.translation_key,
            translation_placeholders=error.translation_placeholders,
        ) from error
    hass.data[_STARTED].add(entry.entry_id)
    await coordinator.async_config_entry_first_refresh()

    entry.runtime_data = coordinator
    async_register_devices(hass, entry)
    await hass.config_entries.async_forward_entry_setups(entry, PLATFORMS)
    return True


async def async_unload_entry(hass: HomeAssistant, entry: StripConfigEntry) -> bool:
    """Unload a strip. Its coordinator shuts down with the entry."""
    return await hass.config_entries.async_unload_platforms(entry, PLATFORMS)


async def async_remove_entry(hass: HomeAssistant, entry: StripConfigEntry) -> None:
    """Turn a removed strip off and forget its state and presets."""
    if not entry.disabled_by:
        await async_turn_leds_off(hass, entry)
    await async_remove_stored(hass, entry)
    await async_remove_presets(hass, entry)


async def _async_reload(hass: HomeAssistant, entry: StripConfigEntry) -> None:
    hass.config_entries.async_schedule_reload(entry.entry_id)
