"""Offers the actions to Home Assistant."""

import asyncio
from functools import partial

import voluptuous as vol

from homeassistant.const import Platform
from homeassistant.core import HomeAssistant, ServiceCall, callback
from homeassistant.helpers import service

from ..const import DOMAIN
from ..light import StripLight
from . import paint, wipe
from .action import Action


@callback
def async_setup_services(hass: HomeAssistant) -> None:
    """Register the actions."""
    for name, action in (paint.ACTIONS | wipe.ACTIONS).items():
        service.async_register_batched_platform_entity_service(
            hass,
            DOMAIN,
            name,
            entity_domain=Platform.LIGHT,
            func=partial(_async_command, action),
            # Values are read later: a schema's errors cannot be translated.
            schema={
                **{vol.Required(field): object for field in action.required},
                **{vol.Optional(field): object for field in action.optional},
            },
        )


async def _async_command(
    action: Action, lights: list[StripLight], call: ServiceCall
) -> None:
    # All are read before any is sent, so that input that one refuses changes none.
    commands = [(light, action.commands(light, call.data)) for light in lights]
    for light in lights:
        light.async_set_context(call.context)
    await asyncio.gather(*(light.async_command(*own) for light, own in commands))
