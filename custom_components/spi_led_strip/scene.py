"""A scene for each preset, which is what most voice assistants can reach."""

from typing import Any, override

from homeassistant.components.light import ATTR_TRANSITION
from homeassistant.components.scene import Scene
from homeassistant.const import Platform
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers.device_registry import DeviceInfo
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from .const import DOMAIN, LONGEST_TRANSITION
from .coordinator import StripConfigEntry, StripCoordinator
from .runtime.devices import device_key, unique_id
from .settings.user_input import read_number, refusal
from .strip.layout import STRIP
from .strip.state.commands import TurnOn
from .strip.state.preset import Preset

PARALLEL_UPDATES = 0


async def async_setup_entry(
    hass: HomeAssistant,
    entry: StripConfigEntry,
    async_add_entities: AddConfigEntryEntitiesCallback,
) -> None:
    """Add the scenes, and have them come and go with their presets."""
    coordinator, registry = entry.runtime_data, er.async_get(hass)
    scenes: dict[str, PresetScene] = {}
    followed: tuple[list[Preset] | None, bool] = None, True

    # One listener for all the scenes, as each command calls every listener.
    @callback
    def follow() -> None:
        nonlocal followed
        presets, available = coordinator.presets.all, not coordinator.faults.present
        if presets is followed[0] and available == followed[1]:
            return
        followed = presets, available
        wanted = {unique_id(entry, STRIP, f"preset_{x.id}"): x for x in presets}
        for id_, scene in scenes.items():
            scene.async_follow(wanted.get(id_), available=available)
        # The scene of a preset that cannot be read waits for it, with its settings.
        if not coordinator.presets.problem()[0]:
            for old in er.async_entries_for_config_entry(registry, entry.entry_id):
                if old.domain == Platform.SCENE and old.unique_id not in wanted:
                    scenes.pop(old.unique_id, None)
                    registry.async_remove(old.entity_id)
        new = {
            id_: PresetScene(coordinator, id_, preset)
            for id_, preset in wanted.items()
            if id_ not in scenes
        }
        scenes.update(new)
        async_add_entities(new.values())

    follow()
    entry.async_on_unload(coordinator.async_add_listener(follow))


class PresetScene(Scene):
    """Recalls a preset on all the lights that it covers."""

    _attr_has_entity_name = True
    _is_added = False

    def __init__(self, coordinator: StripCoordinator, id_: str, preset: Preset) -> None:
        self._coordinator = coordinator
        self._attr_unique_id, self._attr_name = id_, preset.name
        self._attr_available = not coordinator.faults.present
        self._attr_device_info = DeviceInfo(
            identifiers={(DOMAIN, device_key(coordinator.config_entry, STRIP))}
        )

    @override
    async def async_added_to_hass(self) -> None:
        self._is_added = True

    @override
    async def async_will_remove_from_hass(self) -> None:
        self._is_added = False

    @callback
    def async_follow(self, preset: Preset | None, *, available: bool) -> None:
        """Take on a preset's name, and the strip's availability."""
        now = preset.name if preset else self._attr_name, available and bool(preset)
        if now == (self._attr_name, self._attr_available):
            return
        self._attr_name, self._attr_available = now
        if self._is_added:
            er.async_get(self.hass).async_update_entity(
                self.entity_id, original_name=now[0]
            )
            self.async_write_ha_state()

    @override
    async def async_activate(self, **kwargs: Any) -> None:
        presets, settings = self._coordinator.presets, self._coordinator.settings
        if not (preset := presets.find(str(self._attr_name))):
            raise refusal(
                "unknown_preset", self._attr_name, light=self._coordinator.name
            )
        seconds = kwargs.get(ATTR_TRANSITION, settings.general.transition)
        fade = read_number(ATTR_TRANSITION, seconds, 0, LONGEST_TRANSITION)
        command, ids = (
            TurnOn(fade, effect=preset.name, preset=preset),
            presets.light_ids(preset),
        )
        lights = [STRIP] if STRIP in ids else sorted(ids)
        await self._coordinator.async_command(*((id_, command) for id_ in lights))
