"""The lights that a call names, with its light groups opened."""

from homeassistant.const import ATTR_ENTITY_ID, ENTITY_MATCH_ALL, Platform
from homeassistant.core import ServiceCall
from homeassistant.helpers import entity_registry as er, target

from ..settings.light_groups import is_our_light, our_lights_in


def with_groups_opened(call: ServiceCall) -> ServiceCall:
    """Return a call that names our lights in place of the groups that hold them.

    A group that an area or a label reaches stays shut: it may hold lights elsewhere.
    """
    hass, named = call.hass, call.data.get(ATTR_ENTITY_ID)
    if not isinstance(named, list):
        return call
    # What holds none of ours stays, for Home Assistant to warn of.
    ours = (x for id_ in named for x in our_lights_in(hass, id_) or [id_])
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
    return [x for x in entities if x and is_our_light(x) and not x.disabled]
