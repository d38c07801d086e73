"""A bus that fails, hangs and returns."""

import errno
import logging
import sys
from unittest.mock import patch

import pytest

from homeassistant.config_entries import ConfigEntryDisabler, ConfigEntryState
from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers import issue_registry as ir
from tests.support.strip import BLUE, GREEN, RED

FAULTS = {
    "Input/output error": lambda device: setattr(device, "write_error", errno.EIO),
    "cannot find": lambda device: device.unplug(),
    "only 28 of 57 bytes": lambda device: setattr(device, "short_writes", True),
}


def logged(caplog):
    ours = (r for r in caplog.records if r.name == "custom_components.spi_led_strip")
    return [record for record in ours if record.levelno >= logging.INFO]


def issues(hass):
    return list(ir.async_get(hass).issues.values())


async def retry_set_up(hass, timeline):
    await timeline.advance(11)
    await hass.async_block_till_done(wait_background_tasks=True)


@pytest.mark.parametrize("cause", FAULTS)
async def test_a_fault_is_told_once_and_heals(hass, halves, timeline, caplog, cause):
    await halves.on(color=GREEN)
    FAULTS[cause](halves.device)
    with pytest.raises(HomeAssistantError, match=cause) as raised:
        await halves.on(color=RED)
    assert raised.value.translation_key
    await timeline.advance(60)
    assert {state.state for state in hass.states.async_all()} == {"unavailable"}
    assert len(logged(caplog)) == 1

    halves.device.heal()
    sent = len(halves.device.transfers)
    await timeline.advance(5)
    assert halves.attributes()["rgb_color"] == RED
    assert halves.shows(RED)
    assert len(halves.device.transfers) == sent + 2, "the LEDs may have gone to sleep"
    assert [record.levelname for record in logged(caplog)] == ["WARNING", "INFO"]


async def test_a_fade_goes_on_through_a_fault(strip, timeline):
    await strip.on(color=BLUE, transition=3)
    await timeline.advance(1)
    strip.device.write_error = errno.EIO
    await timeline.advance(3)
    assert strip.state() == "unavailable"
    strip.device.heal()
    await timeline.advance(2)
    assert strip.shows(BLUE)


async def test_a_fault_between_the_two_wake_frames(strip, timeline):
    strip.device.write_error, strip.device.good_writes_left = errno.EIO, 1
    with pytest.raises(HomeAssistantError):
        await strip.on(color=RED)
    assert not strip.leds.any()
    strip.device.heal()
    await timeline.advance(5)
    assert strip.shows(RED)


async def test_the_repaint_finds_a_fault_on_a_still_strip(strip, timeline):
    strip.device.unplug()
    await timeline.advance(10.1)
    assert strip.state() == "unavailable"


async def test_state_is_saved_while_unavailable(strip, timeline):
    strip.device.unplug()
    with pytest.raises(HomeAssistantError):
        await strip.on(color=RED)
    await timeline.advance(10)
    strip.device.heal()
    await strip.restart(power_cut=True)
    assert strip.shows(RED)


async def test_a_hung_write_fails_in_time_and_holds_up_nothing(
    hass, add_strip, kernel, timeline
):
    hung, other = await add_strip(), await add_strip(device="spidev1.0")
    hung.device.hangs = True
    action = hass.async_create_background_task(hung.on(color=RED), "action")
    await timeline.advance(4.9)
    with pytest.raises(HomeAssistantError, match="gets no answer"):
        action.result()
    assert hung.state() == "unavailable"
    await other.on(color=GREEN)
    assert other.shows(GREEN)

    kernel.heal()
    await timeline.advance(5)
    assert hung.state() == "on"
    assert hung.shows(RED)


async def test_a_hang_during_an_effect_is_noticed(strip, timeline):
    await strip.on(effect="rainbow")
    await timeline.advance(2)
    strip.device.hangs = True
    await timeline.advance(35)
    assert strip.state() == "unavailable"


async def test_a_hung_strip_unloads_and_keeps_its_device_to_itself(
    hass, strip, kernel, timeline
):
    strip.device.hangs = True
    action = hass.async_create_background_task(strip.on(color=RED), "action")
    await timeline.settle()
    await strip.reload()
    with pytest.raises(HomeAssistantError, match="gets no answer"):
        await action
    assert strip.entry.state is ConfigEntryState.SETUP_RETRY
    assert len(kernel.open_files) == 1

    kernel.heal()
    await retry_set_up(hass, timeline)
    assert strip.state() == "on"
    assert strip.shows(RED)


async def test_a_bug_in_rendering_is_logged_and_survived(strip, timeline, caplog):
    with (
        patch("numpy.rint", side_effect=FloatingPointError("oops")),
        pytest.raises(HomeAssistantError, match=r"unexpected error.*oops"),
    ):
        await strip.on(color=RED)
    assert logged(caplog)[0].exc_info
    await timeline.advance(5)
    assert strip.shows(RED)


async def test_a_missing_device_is_retried_at_start(hass, add_strip, kernel, timeline):
    kernel.devices["spidev0.0"].unplug()
    strip = await add_strip()
    assert strip.entry.state is ConfigEntryState.SETUP_RETRY
    assert "dtparam=spi=on" in strip.entry.reason
    assert not issues(hass)
    kernel.heal()
    await retry_set_up(hass, timeline)
    assert strip.state() == "off"


async def test_a_missing_spidev_package_is_named(add_strip, monkeypatch):
    monkeypatch.setitem(sys.modules, "spidev", None)
    assert "import of spidev" in (await add_strip()).entry.reason
    assert (await add_strip(device="virtual")).state() == "off"


async def test_no_permission_raises_an_issue_that_clears(hass, strip, kernel, timeline):
    strip.device.open_error = errno.EACCES
    await strip.restart()
    assert [issue.translation_key for issue in issues(hass)] == ["not_permitted"]
    assert not kernel.open_files
    kernel.heal()
    await retry_set_up(hass, timeline)
    assert not issues(hass)


async def test_a_buffer_that_is_smaller_after_a_reboot(
    hass, add_strip, kernel, timeline
):
    kernel.set_buffer_size(65536)
    strip = await add_strip("sk6812", 600)
    await strip.on(color=RED)
    kernel.set_buffer_size(4096)
    sent = len(strip.device.transfers)
    await strip.restart()
    (issue,) = issues(hass)
    assert issue.translation_key == "buffer_too_small"
    # 4096 bytes, less two resets of 32, at 12 bytes an LED.
    assert issue.translation_placeholders["longest"] == "336"
    assert len(strip.device.transfers) == sent

    kernel.set_buffer_size(65536)
    await retry_set_up(hass, timeline)
    assert not issues(hass)
    assert strip.state() == "on"


async def test_a_clocked_frame_is_split_to_fit_the_buffer(add_strip, kernel):
    kernel.set_buffer_size(1024)
    strip = await add_strip(leds=3000)
    await strip.on(color=RED)
    assert strip.shows(RED)


async def test_nothing_is_written_to_a_file_that_took_the_place_of_a_node(
    hass, add_strip, kernel, tmp_path
):
    (link := tmp_path / "leds").symlink_to(kernel.buffer_size_file)
    await add_strip(device=str(link))
    assert [issue.translation_key for issue in issues(hass)] == ["not_spidev"]
    assert kernel.buffer_size_file.read_text() == "4096\n"


@pytest.mark.parametrize("how", ["remove", "disable", "reconfigure"])
async def test_an_issue_goes_with_its_cause(hass, strip, how):
    strip.device.open_error = errno.EACCES
    await strip.reload()
    assert issues(hass)
    entries, entry_id = hass.config_entries, strip.entry.entry_id
    if how == "remove":
        await entries.async_remove(entry_id)
    elif how == "disable":
        await entries.async_set_disabled_by(entry_id, ConfigEntryDisabler.USER)
    else:
        await strip.reconfigure(device="virtual")
    assert not issues(hass)
