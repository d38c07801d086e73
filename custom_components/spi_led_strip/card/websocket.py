"""The websocket commands of the dashboard card."""

from typing import Any

import voluptuous as vol

from homeassistant.components import websocket_api
from homeassistant.components.websocket_api import ActiveConnection
from homeassistant.const import ATTR_ENTITY_ID
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers import config_validation as cv

from ..const import DOMAIN
from ..strip.color import to_hex
from ..strip.effects.palettes import MOST_COLORS, PALETTES
from ..strip.state.motion import EFFECT_NAMES
from .frames import Frames
from .samples import EffectSamples


@callback
def async_setup_websocket(hass: HomeAssistant) -> None:
    """Register the commands."""
    for command in (_catalog, _subscribe_frames, _subscribe_samples):
        websocket_api.async_register_command(hass, command)


@websocket_api.websocket_command({vol.Required("type"): f"{DOMAIN}/catalog"})
@callback
def _catalog(
    hass: HomeAssistant, connection: ActiveConnection, msg: dict[str, Any]
) -> None:
    palettes = {name: [*map(to_hex, x.colors)] for name, x in PALETTES.items()}
    connection.send_result(
        msg["id"],
        {"effects": EFFECT_NAMES, "palettes": palettes, "most_colors": MOST_COLORS},
    )


@websocket_api.websocket_command(
    {
        vol.Required("type"): f"{DOMAIN}/subscribe_frames",
        vol.Required(ATTR_ENTITY_ID): cv.entity_id,
    }
)
@callback
def _subscribe_frames(
    hass: HomeAssistant, connection: ActiveConnection, msg: dict[str, Any]
) -> None:
    Frames(hass, connection, msg).async_start()


@websocket_api.websocket_command(
    {
        vol.Required("type"): f"{DOMAIN}/subscribe_samples",
        vol.Required(ATTR_ENTITY_ID): cv.entity_id,
        vol.Required("effects"): vol.All(
            vol.Length(min=1, max=len(EFFECT_NAMES)), [vol.In(EFFECT_NAMES)]
        ),
    }
)
@callback
def _subscribe_samples(
    hass: HomeAssistant, connection: ActiveConnection, msg: dict[str, Any]
) -> None:
    EffectSamples(hass, connection, msg).async_start()
