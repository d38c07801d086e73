"""The sentences that forms choose are in the language of whoever reads them."""

import pytest

from custom_components.spi_led_strip.flows import words
from homeassistant.components.frontend.storage import async_user_store
from homeassistant.setup import async_setup_component
from tests.support.owner import Browser


@pytest.fixture(autouse=True)
def name_the_language(monkeypatch):
    """Have each text be the name of its language."""
    load = words.async_get_translations

    async def names(hass, language, *section):
        return dict.fromkeys(await load(hass, "en", *section), language)

    monkeypatch.setattr(words, "async_get_translations", names)


@pytest.fixture
async def open_form(hass, halves, hass_client):
    await async_setup_component(hass, "config", {})
    client = await hass_client()

    async def open_(accepted):
        reply = await client.post(
            "/api/config/config_entries/subentries/flow",
            json={"handler": [halves.entry.entry_id, "segment"]},
            headers={"Accept-Language": accepted},
        )
        return await reply.json()

    hass.config.language = "fr"
    return open_


@pytest.mark.parametrize(
    ("profile", "accepted", "language"),
    [
        ({"language": "de"}, "nl", "de"),
        (None, "nl-BE,nl;q=0.9,en;q=0.8", "nl"),
        ({"time_format": "24"}, "xx, en-gb;q=0.5", "en-GB"),
        ({"language": "../x"}, "nl", "fr"),
        (None, "*", "fr"),
        (None, "", "fr"),
    ],
)
async def test_the_profile_comes_first_then_the_browser_then_the_home(
    hass, hass_admin_user, open_form, profile, accepted, language
):
    store = await async_user_store(hass, hass_admin_user.id)
    await store.async_set_item("language", profile)
    assert (await open_form(accepted))["description_placeholders"]["free"] == language


async def test_a_previews_row_follows_the_profile(
    hass, hass_admin_user, open_form, hass_ws_client, timeline
):
    store = await async_user_store(hass, hass_admin_user.id)
    await store.async_set_item("language", {"language": "de"})
    row = await Browser(await hass_ws_client(), timeline).preview(await open_form(""))
    assert (row["state"], row["attributes"]["friendly_name"]) == ("de", "de")
