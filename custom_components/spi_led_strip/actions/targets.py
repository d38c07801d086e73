"""The lights that a call names, with its light groups opened."""

from collections.abc import Iterable, Iterator

from homeassistant.components.light import DATA_COMPONENT
from homeassistant.const import ATTR_ENTITY_ID, ENTITY_MATCH_ALL, Platform
from homeassistant.core import HomeAssistant, ServiceCall
from homeassistant.helpers import entity_registry as er, group, target

from ..const import DOMAIN


def with_groups_opened(call: ServiceCall) -> ServiceCall:
    """Return a call that names our lights in place of the groups that hold them.

    A group that an area or a label reaches stays shut: it may hold lights elsewhere.
    """
    hass, named = call.hass, call.data.get(ATTR_ENTITY_ID)
    if not isinstance(named, list):
        return call
    # What holds none of ours stays, for Home Assistant to warn of.
    ours = (x for id_ in named for x in [*_ours(hass, [id_], set())] or [id_])
    data = {**call.data, ATTR_ENTITY_ID: list(dict.fromkeys(ours))}
    return ServiceCall(
        hass, call.domain, call.service, data, call.context, call.return_response
    )


def lights_in(call: ServiceCall) -> list[er.RegistryEntry]:
    """Return our lights that a call reaches: as it lists them, then by entity id."""
    registry, named = er.async_get(call.hass), call.data.get(ATTR_ENTITY_ID)
    if named == ENTITY_MATCH_ALL:
        reached = set(call.hass.states.async_entity_ids(Platform.LIGHT))
    else:
        reached = target.async_extract_referenced_entity_ids(
            call.hass, target.TargetSelection(call.data), expand_group=False
        ).indirectly_referenced
    listed = named if isinstance(named, list) else []
    entities = map(registry.async_get, dict.fromkeys([*listed, *sorted(reached)]))
    return [x for x in entities if x and _is_our_light(x) and not x.disabled]


def _ours(hass: HomeAssistant, ids: Iterable[str], seen: set[str]) -> Iterator[str]:
    for entity_id in group.expand_entity_ids(hass, ids):
        if entity_id in seen:  # Groups may hold each other.
            continue
        seen.add(entity_id)
        if (entity := er.async_get(hass).async_get(entity_id)) and _is_our_light(
            entity
        ):
            yield entity_id
        else:
            yield from _ours(hass, _members(hass, entity_id), seen)


def _members(hass: HomeAssistant, entity_id: str) -> Iterable[str]:
    # From the entity, as the state of a group that is unavailable does not list them.
    lights = hass.data.get(DATA_COMPONENT)
    light = lights.get_entity(entity_id) if lights else None
    members = ((light and light.extra_state_attributes) or {}).get(ATTR_ENTITY_ID)
    return members if isinstance(members, list | tuple | set) else ()


def _is_our_light(entity: er.RegistryEntry) -> bool:
    return entity.platform == DOMAIN and entity.domain == Platform.LIGHT
