"""The effects and palettes that the card is offered."""

from itertools import chain

import pytest

from homeassistant.exceptions import ServiceValidationError
from tests.support.palettes import Player, add_source, save_palette
from tests.support.strip import BLUE, DOMAIN, RED

from .test_texts import ENGLISH


@pytest.fixture
async def catalog(hass, strip, hass_ws_client):
    client = await hass_ws_client(hass)
    await client.send_json_auto_id({"type": f"{DOMAIN}/catalog"})
    return (await client.receive_json())["result"]


async def test_all_is_in_one_group_that_has_a_name(catalog):
    effects, palettes = catalog["effect_groups"], catalog["palette_groups"]
    assert sorted(chain(*effects.values())) == sorted(catalog["effects"])
    assert sorted(chain(*palettes.values())) == sorted(catalog["palettes"])
    assert {f"group_{x}" for x in (*effects, *palettes)} <= ENGLISH.keys()


async def test_the_reserved_names_are_those_that_are_refused(hass, strip, catalog):
    reserved = catalog["reserved_names"]
    for name in catalog["effects"]:
        if name in reserved["presets"]:
            with pytest.raises(ServiceValidationError):
                await strip.call("save_preset", name=name)
        else:
            await strip.call("save_preset", name=name)
    assert {"ocean", "custom", "unknown"} <= set(reserved["palettes"])
    for name in reserved["palettes"]:
        with pytest.raises(ServiceValidationError):
            await save_palette(hass, name, colors=[RED])


async def test_a_subscriber_learns_of_the_homes_palettes(hass, strip, hass_ws_client):
    async def after(action, **data):
        await hass.services.async_call(DOMAIN, action, data, blocking=True)
        return (await client.receive_json())["event"]["catalog"]

    client = await hass_ws_client(hass)
    await client.send_json_auto_id({"type": f"{DOMAIN}/subscribe_catalog"})
    assert (await client.receive_json())["success"]
    at_first = (await client.receive_json())["event"]["catalog"]
    assert at_first["own_palettes"] == []

    catalog = await after("save_palette", name="Our Club", colors=[RED, BLUE])
    assert catalog["own_palettes"] == [{"name": "Our Club", "source": None}]
    assert catalog["palettes"]["Our Club"] == ["#ff0000", "#0000ff"]
    assert await after("delete_palette", name="Our Club") == at_first


async def test_a_source_is_named_only_to_those_who_may_read_it(
    hass, strip, hass_ws_client, hass_admin_user
):
    async def source():
        await client.send_json_auto_id({"type": f"{DOMAIN}/catalog"})
        return (await client.receive_json())["result"]["own_palettes"][0]["source"]

    player = await add_source(hass, Player())
    await save_palette(hass, "Album", source=player.entity_id)
    client = await hass_ws_client(hass)
    assert await source() == player.entity_id
    hass_admin_user.mock_policy({"entities": {"entity_ids": {strip.light: True}}})
    assert await source() is None
