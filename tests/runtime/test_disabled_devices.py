"""A disabled device has no entity left that could turn its LEDs off."""

import pytest

from custom_components.spi_led_strip.flows.guide.bus_loan import BusLoan
from homeassistant.config_entries import ConfigEntryDisabler
from homeassistant.helpers import device_registry as dr, entity_registry as er
from homeassistant.setup import async_setup_component
from tests.supply.test_supply_switch import RELAY, Relay
from tests.support.strip import BLACK, BLUE, RED


async def disable(strip, entity_id, by=dr.DeviceEntryDisabler.USER):
    device_id = er.async_get(strip.hass).async_get(entity_id).device_id
    dr.async_get(strip.hass).async_update_device(device_id, disabled_by=by)
    await strip.hass.async_block_till_done()


async def test_a_strip_goes_dark_and_stays_so(add_strip, timeline):
    strip = await add_strip(on_start="on")
    await strip.on(color=RED)
    await disable(strip, strip.light)
    await timeline.advance(1)
    assert strip.shows(BLACK)
    await strip.restart()
    assert strip.shows(BLACK)


async def test_a_strip_that_was_saved_lit_starts_dark(strip, timeline):
    await strip.on(color=RED)
    await timeline.advance(20)
    await disable(strip, strip.light)
    await strip.restart(power_cut=True)
    assert strip.shows(BLACK)


async def test_its_supply_goes_off_too(hass, add_strip, timeline):
    await async_setup_component(hass, "switch", {})
    (relay := Relay(hass)).set("on")
    strip = await add_strip(supply_switch=RELAY)
    await strip.on(color=RED)
    await disable(strip, strip.light)
    await timeline.advance(120)
    assert relay.state == "off"


async def test_a_segment_goes_dark_once_and_the_strip_still_reaches_it(
    halves, timeline
):
    await halves.on(color=RED)
    await disable(halves, halves.segments[0])
    await timeline.advance(1)
    assert halves.shows(BLACK, RED)
    await halves.on(color=BLUE)
    await halves.reload()
    assert halves.shows(BLUE)


async def test_an_indicator_shows_nothing_until_it_is_enabled(hass, strip, timeline):
    hass.states.async_set("binary_sensor.door", "on")
    await strip.add_indicator("binary_sensor.door", 1, 12, motion="steady")
    await disable(strip, strip.indicators[0])
    await timeline.advance(1)
    assert "#" not in strip.lit
    await strip.restart()
    assert "#" not in strip.lit
    await disable(strip, strip.indicators[0], by=None)
    await timeline.advance(1)
    assert "." not in strip.lit


async def test_a_disabled_entry_comes_back_as_it_was(hass, strip):
    await strip.on(color=RED)
    for by, color in (ConfigEntryDisabler.USER, BLACK), (None, RED):
        await hass.config_entries.async_set_disabled_by(strip.entry.entry_id, by)
        await hass.async_block_till_done()
        assert strip.shows(color)


@pytest.mark.parametrize("is_deleted", [False, True])
async def test_it_goes_dark_while_the_guide_tries_another_device(
    hass, strip, is_deleted
):
    await strip.on(color=RED)
    other = str(strip.device.path.with_name("spidev1.0"))
    await (loan := BusLoan(hass, other, strip.entry)).async_take()
    entries, entry_id = hass.config_entries, strip.entry.entry_id
    if is_deleted:
        await entries.async_remove(entry_id)
    else:
        await entries.async_set_disabled_by(entry_id, ConfigEntryDisabler.USER)
    assert strip.shows(BLACK)
    loan.async_give_back()
