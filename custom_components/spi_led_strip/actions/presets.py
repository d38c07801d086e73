"""The actions that save and delete presets."""

import unicodedata

from homeassistant.const import ATTR_NAME

from ..coordinator import StripCoordinator
from ..light import StripLight
from ..settings.user_input import LONGEST_TEXT, find_name, refusal
from ..strip.layout import STRIP
from ..strip.names import key_of
from ..strip.state.commands import EFFECT_NAMES, MarkPreset
from .action import Action, Fields


def _read_name(value: object) -> str:
    if not isinstance(value, str | int) or len(str(value)) > LONGEST_TEXT:
        raise refusal("bad_preset_name", value, longest=LONGEST_TEXT)
    name = " ".join(("on" if value is True else str(value)).split())
    if not key_of(name) or {"Cc", "Cs"} & set(map(unicodedata.category, name)):
        raise refusal("bad_preset_name", value, longest=LONGEST_TEXT)
    if find_name(name, EFFECT_NAMES):
        raise refusal("preset_name_reserved", value)
    return name


async def _async_save(lights: list[StripLight], data: Fields) -> None:
    name = _read_name(data[ATTR_NAME])
    # Lights of one strip make one preset.
    strips: dict[StripCoordinator, list[str]] = {}
    for light in lights:
        light.coordinator.presets.async_check_room(name)
        strips.setdefault(light.coordinator, []).append(light.light_id)
    for strip, light_ids in strips.items():
        looks = await strip.presets.async_save(name, strip.lights, light_ids)
        await strip.async_command((STRIP, MarkPreset(name, looks)))


async def _async_delete(lights: list[StripLight], data: Fields) -> None:
    names = {
        light.coordinator: name
        for light in lights
        if (name := find_name(data[ATTR_NAME], light.preset_names))
    }
    for light in lights:
        if light.coordinator not in names:
            raise refusal("unknown_preset", data[ATTR_NAME], light=light.entity_id)
    for strip, name in names.items():
        await strip.presets.async_delete(name)
        await strip.async_command((STRIP, MarkPreset(name, {})))


ACTIONS = {
    "save_preset": Action(_async_save, (ATTR_NAME,)),
    "delete_preset": Action(_async_delete, (ATTR_NAME,)),
}
