"""The file of the home's palettes."""

import json
from pathlib import Path
from unittest.mock import patch

import pytest

from custom_components.spi_led_strip.palettes import library
from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers import issue_registry as ir
from homeassistant.setup import async_setup_component
from tests.presets.test_file import issue_texts
from tests.support.palettes import (
    delete_palette,
    ends_are,
    palettes_file,
    play,
    restart_home,
    save_palette,
)
from tests.support.strip import BLUE, GREEN, RED

SAMPLE = Path(__file__).parent / "palettes_v1.json"
SELECT = "select.strip_palette"


@pytest.fixture
async def file(hass, strip):
    """Return the file, with a palette that the strip plays and a preset holds."""
    await save_palette(hass, "Club", colors="red, blue")
    await play(strip, "Club")
    await strip.call("save_preset", name="Match")
    return palettes_file(hass)


async def test_version_1_opens(strip, file):
    file.write_text(SAMPLE.read_text())
    await strip.reload()
    await play(strip, "Sample")
    assert ends_are(strip, GREEN, BLUE)
    await play(strip, "Album")
    assert ends_are(strip, BLUE, RED)


@pytest.mark.parametrize(
    "spoil", [{"colors": []}, {"colors": [[900, 0, 0]]}, {"name": 5}, {"source": "a.b"}]
)
async def test_a_damaged_palette_is_kept_and_blocks_no_other(hass, strip, file, spoil):
    content = json.loads(SAMPLE.read_text())
    content["data"]["palettes"][1] |= spoil
    content["data"]["deleted"]["01D"] = "bad"
    await restart_home(strip, lambda: file.write_text(json.dumps(content)))
    await save_palette(hass, "New", colors="red")
    await play(strip, "Sample")
    assert ends_are(strip, GREEN, BLUE)
    written = json.loads(file.read_text())["data"]
    assert content["data"]["palettes"][1] in written["palettes"]
    assert written["deleted"] == {"01C": [[255, 0, 0, 10]]}
    (text,) = issue_texts(hass)
    assert "1 of the palettes" in text


async def test_a_damaged_palette_can_be_made_anew(hass, strip, file):
    file.write_text(file.read_text().replace("[255,0,0]", "[]"))
    await restart_home(strip)
    await save_palette(hass, "Club", colors=[GREEN, RED])
    assert ends_are(strip, GREEN, RED)


@pytest.mark.parametrize(
    ("bad", "says"), [("{", "damaged"), ('{"version":2}', "newer")]
)
async def test_lights_lose_nothing_until_it_is_restored(hass, strip, file, bad, says):
    good = file.read_text()
    await restart_home(strip, lambda: file.write_text(bad))
    with pytest.raises(HomeAssistantError, match=says):
        await save_palette(hass, "New", colors="red")
    await strip.call("select.select_option", SELECT, option="Club")
    assert (strip.state(SELECT), file.read_text()) == ("Club", bad)
    assert ends_are(strip, RED, BLUE)
    assert len(issue_texts(hass)) == 1

    file.write_text(good)
    await strip.reload()
    await save_palette(hass, "Club", colors=[GREEN, RED])
    assert ends_are(strip, GREEN, RED)
    assert not issue_texts(hass)


async def test_without_it_lights_and_presets_keep_their_colors(strip, file):
    await restart_home(strip, file.unlink)
    assert (strip.state(SELECT), strip.attributes()["effect"]) == ("custom", "Match")
    await play(strip, "ocean")
    await strip.on(effect="Match")
    assert ends_are(strip, RED, BLUE)


@pytest.fixture
def begin_repair(hass, hass_client):
    """Return what opens the only issue's form, and gives a function to submit it."""

    async def begin():
        await async_setup_component(hass, "repairs", {})
        client, ((domain, id_),) = await hass_client(), ir.async_get(hass).issues
        start = {"handler": domain, "issue_id": id_}
        step = await (await client.post("/api/repairs/issues/fix", json=start)).json()

        async def submit():
            url = f"/api/repairs/issues/fix/{step['flow_id']}"
            answer = await (await client.post(url, json={})).json()
            assert answer["type"] == "create_entry"

        return submit

    return begin


async def test_the_repair_leaves_a_file_that_was_restored(strip, file, begin_repair):
    sound = file.read_text()
    await restart_home(strip, lambda: file.write_text("{"))
    submit = await begin_repair()
    file.write_text(sound)
    await submit()
    assert (strip.state(SELECT), file.read_text()) == ("Club", sound)
    assert not [*file.parent.glob("*.palettes.*")]


async def test_a_repair_outlasts_its_strip(hass, strip, file, begin_repair, timeline):
    (presets,) = file.parent.glob("*.presets")
    await restart_home(strip, lambda: presets.write_text("{"))
    submit = await begin_repair()
    await hass.config_entries.async_remove(strip.entry.entry_id)
    await submit()
    await timeline.advance(20)
    assert (strip.saved, [*file.parent.iterdir()]) == (None, [file])


async def test_the_repair_sets_it_aside(hass, strip, file, begin_repair):
    await restart_home(strip, lambda: file.write_text("{"))
    submit = await begin_repair()
    await submit()
    await save_palette(hass, "New", colors="red")
    assert strip.state(SELECT) == "custom"
    assert ends_are(strip, RED, BLUE)
    assert not issue_texts(hass)
    assert [x.read_text() for x in file.parent.glob("*.palettes.*")] == ["{"]


async def test_a_full_disk_loses_nothing(hass, strip, file):
    before = file.read_bytes()
    with patch("os.fchmod", side_effect=OSError(28, "No space left on device")):
        with pytest.raises(HomeAssistantError, match="could not be written"):
            await save_palette(hass, "Club", colors="white")
        with pytest.raises(HomeAssistantError, match="could not be written"):
            await delete_palette(hass, "Club")
    assert (strip.state(SELECT), file.read_bytes()) == ("Club", before)
    assert ends_are(strip, RED, BLUE)


async def test_of_a_palette_deleted_long_ago_a_preset_has_its_own_copy(
    hass, strip, file, monkeypatch
):
    monkeypatch.setattr(library, "_MOST_DELETED", 1)
    for name in ("Club", "Other"):
        await save_palette(hass, name, colors="white")
        await delete_palette(hass, name)
    await strip.on(effect="Match")
    assert ends_are(strip, RED, BLUE)
