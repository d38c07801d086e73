"""The actions take light groups."""

import pytest

from homeassistant.core import Context
from homeassistant.exceptions import Unauthorized
from homeassistant.helpers import area_registry as ar, entity_registry as er
from tests.support.groups import light_group
from tests.support.strip import BLACK, DOMAIN, RED


@pytest.fixture
async def other(add_strip, halves):
    return await add_strip(device="spidev1.0")


async def test_nested_groups_are_opened_and_foreign_members_left_alone(
    hass, halves, other, caplog
):
    inner = await light_group(hass, "inner", other.light, "light.lamp", "light.outer")
    outer = await light_group(hass, "outer", halves.segments[1], inner)
    await halves.call("set_pixels", outer, colors=[RED], repeat=True)
    assert halves.shows(BLACK, RED)
    assert other.shows(RED)
    assert "light.lamp" not in caplog.text


async def test_a_strip_in_a_group_is_not_opened_into_its_segments(hass, halves):
    group = await light_group(hass, "den", halves.light)
    await halves.call("set_pixels", group, colors=[RED])
    assert halves.lit == "#..........."


async def test_a_group_does_not_widen_a_call_to_its_area(hass, halves, other):
    area = ar.async_get(hass).async_create("Den").id
    for light in halves.light, await light_group(hass, "den", other.light):
        er.async_get(hass).async_update_entity(light, area_id=area, name=light)
    data = {"area_id": area, "colors": [RED], "repeat": True}
    await hass.services.async_call(DOMAIN, "set_pixels", data, True)
    assert halves.shows(RED)
    assert other.state() == "off"


async def test_each_member_needs_the_users_permission(
    hass, halves, other, hass_read_only_user
):
    group = await light_group(hass, "den", halves.light, other.light)
    allowed = dict.fromkeys((group, halves.light), True)
    hass_read_only_user.mock_policy({"entities": {"entity_ids": allowed}})
    data = {"entity_id": group, "colors": [RED]}
    context = Context(user_id=hass_read_only_user.id)
    with pytest.raises(Unauthorized):
        await hass.services.async_call(DOMAIN, "set_pixels", data, True, context)
    assert (halves.state(), other.state()) == ("off", "off")


async def test_a_group_answers_for_each_member(hass, halves):
    data = {"entity_id": await light_group(hass, "den", *halves.segments)}
    read = await hass.services.async_call(
        DOMAIN, "get_pixels", data, True, return_response=True
    )
    assert sorted(read) == halves.segments
