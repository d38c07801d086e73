"""Which of our lights an entity id stands for, if it is a group's."""

from collections.abc import Iterable, Iterator

from homeassistant.components.light import DATA_COMPONENT
from homeassistant.const import ATTR_ENTITY_ID, Platform
from homeassistant.core import HomeAssistant
from homeassistant.helpers import entity_registry as er, group

from ..const import DOMAIN


def our_lights_in(hass: HomeAssistant, entity_id: str) -> list[str]:
    """Return a light of ours itself, or those that a group holds at any depth."""
    return [*_ours(hass, [entity_id], set())]


def is_our_light(entity: er.RegistryEntry) -> bool:
    """Return whether an entity is a strip's light or a segment's."""
    return entity.platform == DOMAIN and entity.domain == Platform.LIGHT


def _ours(hass: HomeAssistant, ids: Iterable[str], seen: set[str]) -> Iterator[str]:
    for entity_id in group.expand_entity_ids(hass, ids):
        if entity_id in seen:  # Groups may hold each other.
            continue
        seen.add(entity_id)
        entity = er.async_get(hass).async_get(entity_id)
        if entity and is_our_light(entity):
            yield entity_id
        else:
            yield from _ours(hass, _members(hass, entity_id), seen)


def _members(hass: HomeAssistant, entity_id: str) -> Iterable[str]:
    # From the entity, as the state of a group that is unavailable does not list them.
    lights = hass.data.get(DATA_COMPONENT)
    light = lights.get_entity(entity_id) if lights else None
    members = ((light and light.extra_state_attributes) or {}).get(ATTR_ENTITY_ID)
    return members if isinstance(members, list | tuple | set) else ()
