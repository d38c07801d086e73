"""A bus that is shared with other programs, and unplugged."""

import pytest

from homeassistant.config_entries import ConfigEntryState
from tests.support.strip import GREEN, RED

OTHERS = [
    {"clock_hz": 500_000},
    {"mode": 0x01},
    {"mode": 0x03},
    {"mode": 0x08},  # least significant bit first
    {"bits": 16},
]


def is_good(transfer):
    return (transfer.clock_hz, transfer.garbled) == (3_125_000, False)


@pytest.mark.parametrize("settings", OTHERS, ids=str)
@pytest.mark.parametrize("occasion", ["new color", "same color", "repaint"])
async def test_another_programs_settings_are_put_right(
    add_strip, timeline, settings, occasion
):
    strip = await add_strip("ws2812b")
    await strip.on(color=RED)
    strip.device.settings |= settings
    before = len(strip.device.transfers)
    if occasion == "repaint":
        await timeline.advance(10.1)
    else:
        await strip.on(color=GREEN if occasion == "new color" else RED)
    (sent,) = strip.device.transfers[before:]
    assert is_good(sent)


@pytest.mark.parametrize("settings", OTHERS, ids=str)
async def test_during_motion_that_takes_a_second(add_strip, timeline, settings):
    strip = await add_strip("ws2812b")
    await strip.on(effect="rainbow")
    await timeline.advance(0.1)
    strip.device.settings |= settings
    changed = timeline.now
    await timeline.advance(1.5)
    bad = [sent.time - changed for sent in strip.device.transfers if not is_good(sent)]
    assert 0 < max(bad) <= 1


async def test_the_chip_selects_polarity_is_left_alone(add_strip, kernel):
    settings = kernel.devices["spidev0.0"].settings
    settings["mode"] = 0x0F
    await add_strip()
    assert settings["mode"] == 0x04


@pytest.mark.parametrize("color", [RED, GREEN])
async def test_the_first_command_after_a_replug_works(strip, color):
    await strip.on(color=RED)
    strip.device.unplug()
    strip.device.heal()
    before = len(strip.device.transfers)
    await strip.on(color=color)
    assert strip.shows(color)
    assert len(strip.device.transfers) == before + 2, "the LEDs may be asleep"


async def test_a_stuck_transfer_is_waited_for_outside_the_package(
    hass, strip, kernel, timeline
):
    await hass.config_entries.async_unload(strip.entry.entry_id)
    strip.device.locked = True
    set_up = hass.async_create_background_task(
        hass.config_entries.async_setup(strip.entry.entry_id), "set-up"
    )
    await timeline.advance(5)
    kernel.heal()
    await set_up
    assert strip.entry.state is ConfigEntryState.SETUP_RETRY
    assert not kernel.write_errors
