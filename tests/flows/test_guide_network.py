"""A set-up guide for a strip on the network."""

import pytest

from homeassistant.config_entries import ConfigEntryDisabler
from tests.support.owner import Browser
from tests.support.receivers import EspHome, Receiver, serve_wled
from tests.support.strip import BLUE, walk


async def test_the_guide_goes_along(
    hass, add_strip, timeline, hass_ws_client, socket_enabled, aioclient_mock
):
    serve_wled(aioclient_mock, {})
    old, new, entries = Receiver(), Receiver(), hass.config_entries
    strip = await add_strip("ws2812b", device=old.address)
    entries.async_update_entry(strip.entry, unique_id=old.address)
    await hass.async_block_till_done()
    await strip.on(color=BLUE)
    step = await strip.begin_reconfigure()
    step = await entries.flow.async_configure(step["flow_id"], {"guided": True})

    moved = strip.entry.data | {"device": new.address}
    entries.async_update_entry(strip.entry, unique_id=new.address, data=moved)
    await hass.async_block_till_done()
    await Browser(await hass_ws_client(), timeline).preview(step, led_count=2)
    green_white_red = [0, 1, 0, 1, 1, 1, 1, 0, 0]
    assert [x > 0 for x in new.shown[:9]] == green_white_red
    assert not any(old.shown)

    step = await walk(hass, entries.flow, step, {"led_count": 20})
    assert step["reason"] == "reconfigure_successful"
    assert (strip.entry.unique_id, strip.entry.data["led_count"]) == (new.address, 20)
    await timeline.advance(1)
    assert new.shown[:60] == bytes(BLUE) * 20
    old.switch_off()
    new.switch_off()


@pytest.fixture
def board(socket_enabled, aioclient_mock):
    serve_wled(aioclient_mock, {})
    yield (board := EspHome(400))
    board.switch_off()


async def begin_guide(strip):
    step = await strip.begin_reconfigure()
    flows = strip.hass.config_entries.flow
    return await flows.async_configure(step["flow_id"], {"guided": True})


async def test_it_sends_as_the_strip_and_ends_the_universes_that_it_tried(
    hass, add_strip, board, timeline, hass_ws_client
):
    strip = await add_strip("ws2812b")
    await strip.reconfigure(device=board.address)
    await strip.on(color=BLUE)
    step = await begin_guide(strip)
    await Browser(await hass_ws_client(), timeline).preview(step, led_count=400)
    assert board.streaming >= {1, 2, 3}
    hass.config_entries.flow.async_abort(step["flow_id"])
    await hass.async_block_till_done()
    await timeline.advance(1)
    assert board.streaming == {1}
    assert board.shown == (bytes(BLUE) * 12).ljust(1200, b"\0")
    assert len({tuple(packet.cid) for packet in board.packets}) == 1


async def test_a_strip_that_is_enabled_meanwhile_waits_for_it(
    hass, add_strip, board, timeline
):
    strip = await add_strip("ws2812b", device=board.address)
    entries, entry_id = hass.config_entries, strip.entry.entry_id
    await strip.on(color=BLUE)
    await entries.async_set_disabled_by(entry_id, ConfigEntryDisabler.USER)
    step = await begin_guide(strip)
    before, marks = len(board.frames), board.shown
    await entries.async_set_disabled_by(entry_id, None)
    await timeline.advance(3)
    assert set(board.frames[before:]) == {marks}
    entries.flow.async_abort(step["flow_id"])
    await hass.async_block_till_done()
    await timeline.advance(1)
    assert board.shown.startswith(bytes(BLUE) * 12)
