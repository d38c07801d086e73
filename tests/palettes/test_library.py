"""Palettes of one's own on lights, in presets and in scenes."""

import errno

import pytest

from custom_components.spi_led_strip.palettes import library
from homeassistant.config_entries import ConfigEntryDisabler
from homeassistant.core import Context
from tests.runtime.test_live_input import listening, pixels, port, send  # noqa: F401
from tests.support.packets import ddp
from tests.support.palettes import (
    delete_palette,
    ends_are,
    play,
    restart_home,
    save_palette,
)
from tests.support.strip import BLUE, GREEN, RED, WHITE, close_to

SELECT = "select.strip_palette"


@pytest.fixture
async def club(hass, strip):
    """Return a strip that plays the palette Club."""
    await save_palette(hass, "Club", colors="red, blue")
    await play(strip, "Club")
    return strip


async def test_it_is_for_every_strip_and_segment(hass, club, add_strip):
    other = await add_strip(device="spidev1.0", segments=[(1, 12)])
    await other.on(other.segments[0], effect="still")
    select = other.entity("select", "palette", "spidev1.0-1")
    assert other.attributes(select)["options"][:4] == [
        "default",
        "custom",
        "Club",
        "rainbow",
    ]
    await other.call("select.select_option", select, option="Club")
    assert ends_are(club, RED, BLUE)
    assert ends_are(other, RED, BLUE)

    await save_palette(hass, "CLUB", colors=[GREEN, RED])
    assert ends_are(club, GREEN, RED)
    assert ends_are(other, GREEN, RED)
    assert club.state(SELECT) == other.state(select) == "CLUB"
    assert "Club" not in club.attributes(SELECT)["options"]


async def test_lights_fade_to_its_new_colors(hass, add_strip, timeline):
    strip = await add_strip(default_transition=2)
    await save_palette(hass, "Club", colors="red")
    await play(strip, "club", transition=0)
    await save_palette(hass, "Club", colors="blue")
    await timeline.advance(1)
    assert (strip.leds[:, [0, 2]] > 0.2).all()
    await timeline.advance(1.1)
    assert strip.shows(BLUE)


async def test_custom_keeps_its_own_colors(hass, club):
    await club.call("set_effect", effect="still", colors=[GREEN, WHITE])
    await play(club, "Club")
    await save_palette(hass, "Club", colors=[BLUE, RED])
    assert club.attributes(SELECT)["colors"] == ["#00ff00", "#ffffff"]
    await club.call("select.select_option", SELECT, option="custom")
    await delete_palette(hass, "Club")
    assert ends_are(club, GREEN, WHITE)


async def test_it_outlasts_a_restart_with_no_blink(club):
    frames = club.record()
    await restart_home(club)
    assert club.state(SELECT) == "Club"
    assert ends_are(club, RED, BLUE)
    assert all((frame.light == club.leds).all() for frame in frames())


async def test_a_preset_follows_it_and_is_still_reported(hass, club):
    await club.call("save_preset", name="Match")
    await save_palette(hass, "Club", colors=[GREEN, RED])
    assert club.attributes()["effect"] == "Match"
    await restart_home(club)
    assert club.attributes()["effect"] == "Match"
    await play(club, "ocean")
    await club.on(effect="Match")
    assert ends_are(club, GREEN, RED)
    assert club.state(SELECT) == "Club"


async def test_deleted_it_leaves_its_last_colors_as_custom(hass, club):
    await club.call("save_preset", name="Match")
    await save_palette(hass, "Club", colors=[GREEN, RED])
    await delete_palette(hass, " club")
    assert ends_are(club, GREEN, RED)
    assert club.state(SELECT) == "custom"
    assert club.attributes(SELECT)["colors"] == ["#00ff00", "#ff0000"]
    assert club.attributes()["effect"] == "Match"

    await save_palette(hass, "Club", colors="white")  # another, of the same name
    await play(club, "ocean")
    await restart_home(club)
    await club.on(effect="Match")
    assert ends_are(club, GREEN, RED)
    assert club.state(SELECT) == "custom"


@pytest.mark.parametrize("restarts", [False, True])
@pytest.mark.parametrize("deleted", [False, True])
async def test_a_disabled_strip_catches_up(hass, club, restarts, deleted):
    entries, id_ = hass.config_entries, club.entry.entry_id
    await entries.async_set_disabled_by(id_, ConfigEntryDisabler.USER)
    if restarts:
        hass.data["spi_led_strip"].clear()
    await save_palette(hass, "Club", colors=[GREEN, RED])
    if deleted:
        await delete_palette(hass, "Club")
    await entries.async_set_disabled_by(id_, None)
    assert ends_are(club, GREEN, RED)
    assert club.state(SELECT) == ("custom" if deleted else "Club")


async def test_it_may_be_replaced_during_a_reload(hass, club):
    hass.config_entries.async_schedule_reload(club.entry.entry_id)
    await save_palette(hass, "Club", colors=[GREEN, RED])
    await hass.async_block_till_done()
    assert ends_are(club, GREEN, RED)


async def test_an_undo_brings_it_back_as_it_is_now(hass, club):
    await club.call("set_pixels", colors="white", repeat=True)
    await save_palette(hass, "Club", colors=[GREEN, RED])
    await club.call("undo_pixels")
    assert ends_are(club, GREEN, RED)


async def test_a_scene_brings_a_painting_back_over_it_as_it_is_now(hass, club):
    await club.call("set_pixels", colors="white", start=5)
    recall = await club.snapshot()
    await club.on(color=BLUE, effect="off")
    await save_palette(hass, "Club", colors=[GREEN, RED])
    await delete_palette(hass, "Club")
    await recall()
    assert ends_are(club, GREEN, RED)
    assert club.leds[4].all()


async def test_a_scene_holds_it(club):
    recall = await club.snapshot([club.light, SELECT])
    await play(club, "ocean")
    await recall()
    assert ends_are(club, RED, BLUE)


async def test_selects_report_who_changed_them(hass, club):
    await save_palette(hass, "Other", context := Context(), colors="red")
    assert hass.states.get(SELECT).context is context
    await delete_palette(hass, "Club", context := Context())
    assert hass.states.get(SELECT).context is context


async def test_it_outranks_a_palette_that_is_built_in_later(hass, strip, monkeypatch):
    with monkeypatch.context() as earlier_release:
        earlier_release.setattr(library, "RESERVED_PALETTE_NAMES", [])
        await save_palette(hass, "Reef", colors="white")
    await restart_home(strip)
    await save_palette(hass, "Reef", colors=[GREEN, RED])
    await play(strip, "reef")
    assert ends_are(strip, GREEN, RED)
    assert "reef" not in strip.attributes(SELECT)["options"]
    await delete_palette(hass, "reef")
    assert "reef" in strip.attributes(SELECT)["options"]


@pytest.mark.parametrize("from_preset", [False, True])
async def test_a_stream_gives_it_back_as_it_is_now(hass, listening, send, from_preset):  # noqa: F811
    strip = await listening()
    await save_palette(hass, "Club", colors="red, blue")
    await play(strip, "Club")
    if from_preset:
        await strip.call("save_preset", name="Match")
    await send(strip, ddp(pixels(WHITE)))
    await save_palette(hass, "Club", colors=[GREEN, RED])
    assert strip.shows(WHITE)
    await send(strip, after=3)
    assert ends_are(strip, GREEN, RED)
    assert strip.attributes()["effect"] == ("Match" if from_preset else "still")


async def test_a_line_of_strips_stays_one_picture(hass, club, add_strip):
    other = await add_strip(device="spidev1.0")
    await play(club, "Club", [club.light, other.light], as_one=True)
    await save_palette(hass, "Club", colors=[GREEN, RED])
    assert club.leds[0] == close_to([0, 1, 0])
    assert club.leds[-1] == pytest.approx(other.leds[0], abs=0.1)
    assert other.leds[-1] == close_to([1, 0, 0])


async def test_a_sunrise_goes_on_through_a_change(hass, strip, timeline):
    await save_palette(hass, "Club", colors="red")
    await play(strip, "Club", transition=10)
    await timeline.advance(5)
    halfway = strip.leds.max()
    await save_palette(hass, "Club", colors="blue")
    assert strip.leds[0] == pytest.approx([0, 0, halfway], abs=0.01)
    await timeline.advance(5.1)
    assert strip.shows(BLUE)


async def test_a_strip_at_fault_does_not_fail_the_action(hass, club):
    club.device.write_error = errno.EIO
    await save_palette(hass, "Club", colors=[GREEN, RED])
    assert club.state() == "unavailable"
