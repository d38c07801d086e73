"""The actions that save and delete presets."""

import unicodedata

from homeassistant.auth.permissions.const import POLICY_CONTROL
from homeassistant.const import ATTR_NAME, Platform
from homeassistant.core import ServiceCall
from homeassistant.helpers import entity_registry as er

from ..const import DOMAIN
from ..coordinator import StripCoordinator
from ..light import LIGHT, StripLight
from ..runtime.devices import unique_id
from ..settings.user_input import LONGEST_TEXT, find_name, refusal
from ..strip.names import key_of
from ..strip.state.commands import EFFECT_NAMES
from .action import Action


def _read_name(value: object) -> str:
    if not isinstance(value, str | int) or len(str(value)) > LONGEST_TEXT:
        raise refusal("bad_preset_name", value, longest=LONGEST_TEXT)
    name = " ".join(("on" if value is True else str(value)).split())
    if not key_of(name) or {"Cc", "Cs"} & set(map(unicodedata.category, name)):
        raise refusal("bad_preset_name", value, longest=LONGEST_TEXT)
    if find_name(name, EFFECT_NAMES):
        raise refusal("preset_name_reserved", value)
    return name


async def _async_check_permission(
    strip: StripCoordinator, name: str, call: ServiceCall
) -> None:
    """Refuse to change a preset for a user who may not control all that it covers."""
    user_id = call.context.user_id
    user = await call.hass.auth.async_get_user(user_id) if user_id else None
    if not (user and (preset := strip.presets.find(name))):
        return
    registry = er.async_get(call.hass)
    for light_id in sorted(strip.presets.light_ids(preset)):
        key = unique_id(strip.config_entry, light_id, LIGHT.key)
        light = registry.async_get_entity_id(Platform.LIGHT, DOMAIN, key)
        if light and not user.permissions.check_entity(light, POLICY_CONTROL):
            raise refusal("preset_not_permitted", preset.name)


async def _async_save(lights: list[StripLight], call: ServiceCall) -> None:
    name = _read_name(call.data[ATTR_NAME])
    # Lights of one strip make one preset.
    strips: dict[StripCoordinator, list[str]] = {}
    for light in lights:
        strips.setdefault(light.coordinator, []).append(light.light_id)
    for strip in strips:
        strip.presets.check_room(name)
        await _async_check_permission(strip, name, call)
    for strip, light_ids in strips.items():
        await strip.presets.async_save(name, strip.lights, light_ids)


async def _async_presets_to_change(
    lights: list[StripLight], call: ServiceCall
) -> dict[StripCoordinator, str]:
    """Return the preset that a call names on each of its strips."""
    typed = call.data[ATTR_NAME]
    names = {
        light.coordinator: name
        for light in lights
        if (name := find_name(typed, light.preset_names))
    }
    for light in lights:
        if light.coordinator not in names:
            raise refusal("unknown_preset", typed, light=light.entity_id)
    for strip, name in names.items():
        await _async_check_permission(strip, name, call)
    return names


async def _async_delete(lights: list[StripLight], call: ServiceCall) -> None:
    for strip, name in (await _async_presets_to_change(lights, call)).items():
        await strip.presets.async_delete(name)


ACTIONS = {
    "save_preset": Action(_async_save, (ATTR_NAME,)),
    "delete_preset": Action(_async_delete, (ATTR_NAME,)),
}
