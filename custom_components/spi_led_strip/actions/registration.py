"""Offers the actions to Home Assistant."""

from functools import partial

import voluptuous as vol

from homeassistant.const import Platform
from homeassistant.core import (
    EntityServiceResponse,
    HomeAssistant,
    ServiceCall,
    callback,
)
from homeassistant.helpers import service

from ..const import DOMAIN
from ..light import StripLight
from . import effect, paint, presets, wipe
from .action import Action


@callback
def async_setup_services(hass: HomeAssistant) -> None:
    """Register the actions."""
    actions = effect.ACTIONS | paint.ACTIONS | presets.ACTIONS | wipe.ACTIONS
    for name, action in actions.items():
        service.async_register_batched_platform_entity_service(
            hass,
            DOMAIN,
            name,
            entity_domain=Platform.LIGHT,
            func=partial(_async_run, action),
            supports_response=action.responds,
            # Values are read later: a schema's errors cannot be translated.
            schema={
                **{vol.Required(field): object for field in action.required},
                **{vol.Optional(field): object for field in action.optional},
            },
        )


async def _async_run(
    action: Action, lights: list[StripLight], call: ServiceCall
) -> EntityServiceResponse | None:
    for light in lights:
        light.async_set_context(call.context)
    return await action.run(lights, call.data)
