"""Tells a scene's calls to our entities from any other calls.

A scene calls only the entities that are not in its state already. So a call to the
strip's entity alone does not mean that the scene leaves the segments' to follow it.
"""

from collections.abc import Mapping
from contextvars import ContextVar
from typing import Any

from homeassistant.const import (
    ATTR_DOMAIN,
    ATTR_ENTITY_ID,
    ATTR_SERVICE_DATA,
    CONF_ENTITIES,
    EVENT_CALL_SERVICE,
    Platform,
)
from homeassistant.core import Context, Event, HomeAssistant, callback
from homeassistant.helpers import target
from homeassistant.helpers.trace import trace_path_get

# The scene that a task last called, by its caller. The scene's own tasks inherit it.
_SCENE: ContextVar[tuple[object, frozenset[str]]] = ContextVar(
    "scene", default=(None, frozenset())
)


def _caller(context: Context | None) -> object:
    # All steps of a script share a context, and only their paths tell them apart.
    return context and context.id, trace_path_get()


def scene_members(context: Context | None) -> frozenset[str]:
    """Return the entities of the scene that makes a call, if a scene does."""
    caller, members = _SCENE.get()
    return members if caller == _caller(context) else frozenset()


@callback
def async_watch_scenes(hass: HomeAssistant) -> None:
    """Note each scene as it is called."""

    @callback
    def is_scene(data: Mapping[str, Any]) -> bool:
        return bool(data[ATTR_DOMAIN] == Platform.SCENE)

    @callback
    def note(event: Event) -> None:
        data = event.data[ATTR_SERVICE_DATA]
        members = set(data.get(CONF_ENTITIES, ()))  # of a scene that is only applied
        named = target.async_extract_referenced_entity_ids(
            hass, target.TargetSelection(data), expand_group=False
        )
        for entity_id in named.referenced | named.indirectly_referenced:
            if scene := hass.states.get(entity_id):
                members.update(scene.attributes.get(ATTR_ENTITY_ID, ()))
        _SCENE.set((_caller(event.context), frozenset(members)))

    hass.bus.async_listen(EVENT_CALL_SERVICE, note, is_scene)
