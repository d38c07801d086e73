"""The file of a strip's presets."""

import json
from pathlib import Path

import pytest
from pytest_homeassistant_custom_component.components.diagnostics import (
    get_diagnostics_for_config_entry,
)

from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers import issue_registry as ir
from homeassistant.setup import async_setup_component
from tests.support.forms import TEXTS
from tests.support.strip import BLUE, GREEN, RED

SAMPLE = Path(__file__).parent / "presets_v1.json"


@pytest.fixture
def file(strip, tmp_path):
    (tmp_path / ".storage").mkdir()
    return tmp_path / ".storage" / f"spi_led_strip.{strip.entry.entry_id}.presets"


def issue_texts(hass):
    return [
        TEXTS["issues"][x.translation_key]["fix_flow"]["step"]["confirm"][
            "description"
        ].format(**x.translation_placeholders)
        for x in ir.async_get(hass).issues.values()
    ]


async def test_version_1_opens_and_is_in_the_diagnostics(
    hass, strip, file, hass_client
):
    file.write_text(SAMPLE.read_text())
    await strip.reload()
    await strip.on(effect="Halves")
    assert strip.shows(RED, BLUE)
    report = await get_diagnostics_for_config_entry(hass, hass_client, strip.entry)
    (preset,) = report["presets"]["saved"]
    assert (preset["name"], preset["pattern"]) == ("Halves", {"painted_leds": 6})


@pytest.mark.parametrize(
    "spoil",
    [
        lambda good: good | {"pattern": good["pattern"] | {"light": "AAAA"}},
        lambda good: good | {"parts": [good["parts"][0] | {"brightness": 900}]},
        lambda good: {"name": "Bad", "note": "keep me"},
        lambda good: None,
    ],
)
async def test_a_damaged_preset_is_kept_and_blocks_no_other(hass, strip, file, spoil):
    content = json.loads(SAMPLE.read_text())
    bad = spoil(content["data"]["presets"][0] | {"name": "Bad"})
    content["data"]["presets"].insert(0, bad)
    file.write_text(json.dumps(content))
    await strip.restart()
    await strip.call("save_preset", name="New")
    await strip.call("delete_preset", name="Halves")
    await strip.restart()
    assert strip.attributes()["effect_list"][-2:] == ["rain", "New"]
    assert bad in json.loads(file.read_text())["data"]["presets"]
    (text,) = issue_texts(hass)
    assert "1 of the presets" in text


@pytest.mark.parametrize(
    ("content", "says"),
    [
        (lambda: "", "damaged"),
        (lambda: "[]", "damaged"),
        (lambda: SAMPLE.read_text()[:300], "damaged"),
        (lambda: '{"version": 1, "data": {"presets": {"a": 1}}}', "damaged"),
        (lambda: '{"version": 99, "data": 1}', "newer"),
    ],
)
async def test_a_file_that_cannot_be_read_is_kept(hass, strip, file, content, says):
    file.write_text(content())
    await strip.reload()
    await strip.on(color=GREEN)
    with pytest.raises(HomeAssistantError, match=says):
        await strip.call("save_preset", name="New")
    assert file.read_text() == content()
    (text,) = issue_texts(hass)
    assert ("newer" in text) == (says == "newer")
    assert file.name in text

    file.unlink()
    await strip.reload()
    await strip.call("save_preset", name="New")
    assert not issue_texts(hass)


async def test_a_failed_write_fails_the_action(strip, file):
    file.mkdir()
    with pytest.raises(HomeAssistantError, match="could not be written"):
        await strip.call("save_preset", name="New")
    assert "New" not in strip.attributes()["effect_list"]


async def test_there_is_room_for_250(strip, file):
    content = json.loads(SAMPLE.read_text())
    (preset,) = content["data"]["presets"]
    content["data"]["presets"] = [preset | {"name": f"P{n}"} for n in range(249)]
    file.write_text(json.dumps(content))
    await strip.reload()
    await strip.call("save_preset", name="Last")
    await strip.call("save_preset", name="P7")
    with pytest.raises(HomeAssistantError, match=r"250 presets.*One more"):
        await strip.call("save_preset", name="One more")
    await strip.call("delete_preset", name="P7")
    await strip.call("save_preset", name="One more")


async def test_they_go_with_their_strip(hass, strip, file):
    await strip.call("save_preset", name="New")
    assert file.exists()
    await hass.config_entries.async_remove(strip.entry.entry_id)
    assert not file.exists()


@pytest.mark.parametrize("whole", [True, False])
async def test_the_repair_sets_a_damaged_file_aside(
    hass, strip, file, hass_client, whole
):
    content = json.loads(SAMPLE.read_text())
    content["data"]["presets"].append("bad")
    file.write_text(damaged := "{" if whole else json.dumps(content))
    await async_setup_component(hass, "repairs", {})
    await strip.restart()
    client, ((domain, id_),) = await hass_client(), ir.async_get(hass).issues
    start = {"handler": domain, "issue_id": id_}
    step = await (await client.post("/api/repairs/issues/fix", json=start)).json()
    assert step["description_placeholders"]["file"] == file.name
    await client.post(f"/api/repairs/issues/fix/{step['flow_id']}", json={})

    await strip.call("save_preset", name="New")
    await strip.restart()
    assert not issue_texts(hass)
    assert ("Halves" in strip.attributes()["effect_list"]) != whole
    assert [x.read_text() for x in file.parent.glob("*.presets.*")] == [damaged]
