"""The switch that powers a strip."""

import asyncio

import pytest

from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers import entity_registry as er, issue_registry as ir
from homeassistant.setup import async_setup_component
from tests.support.strip import BLUE, RED

RELAY = "switch.relay"


class Relay:
    def __init__(self, hass):
        self.hass, self.calls, self.error, self.answers = hass, [], None, True
        self.seconds = 0
        for action in ("turn_on", "turn_off"):
            hass.services.async_register("switch", action, self._switch)
        self.set("off")

    def set(self, state):
        self.hass.states.async_set(RELAY, state)

    @property
    def state(self):
        return self.hass.states.get(RELAY).state

    async def _switch(self, call):
        self.calls.append(call.service)
        await asyncio.sleep(self.seconds)
        if self.error:
            raise self.error
        if self.answers:
            self.set(call.service.removeprefix("turn_"))


@pytest.fixture
async def relay(hass):
    await async_setup_component(hass, "switch", {})  # It would replace the actions.
    return Relay(hass)


@pytest.fixture
async def strip(add_strip, relay):
    return await add_strip(supply_switch=RELAY, segments=[(1, 6), (7, 12)])


@pytest.fixture
def waiting(timeline):
    async def wait(action, seconds=0.6):
        task = asyncio.ensure_future(action)
        await timeline.advance(seconds)
        assert task.done()
        await task

    return wait


async def test_nothing_is_written_or_drawn_while_it_is_off(strip, timeline):
    await strip.off()
    await timeline.advance(60)
    assert not strip.device.transfers
    assert [strip.reading(key) for key in ("power", "current", "energy")] == [0, 0, 0]


async def test_a_fade_starts_after_the_delay(strip, relay, timeline, waiting):
    began = timeline.now
    await waiting(strip.on(color=RED, transition=1))
    assert relay.state == "on"
    assert strip.frames[0].time - began == pytest.approx(0.5, abs=0.01)
    assert strip.leds.max() < 0.05
    await timeline.advance(1)
    assert strip.shows(RED)


async def test_it_goes_off_once_the_strip_has_been_dark(
    strip, relay, timeline, waiting
):
    await waiting(strip.on())
    await timeline.advance(30)
    await strip.off(transition=5)
    await timeline.advance(14.9)
    await strip.set_speed(strip.light, 50)
    assert relay.state == "on"
    await timeline.advance(0.2)
    assert relay.calls == ["turn_on", "turn_off"]
    frames = strip.record()
    await timeline.advance(60)
    assert not frames()
    await waiting(strip.on(color=BLUE))
    assert strip.shows(BLUE)


async def test_a_light_that_comes_back_keeps_it_on(strip, relay, timeline, waiting):
    await waiting(strip.on())
    await strip.off()
    await timeline.advance(9)
    await strip.on(strip.segments[0])
    await strip.reload()
    await timeline.advance(60)
    assert relay.calls == ["turn_on"]


@pytest.mark.parametrize("transition", [0, 0.7])
async def test_the_leds_are_dark_before_it_is_asked_to_go_off(
    strip, relay, timeline, waiting, transition
):
    await strip.set_options(supply_linger=0, frame_rate=2)
    await waiting(strip.on(color=RED))
    relay.seconds = 5
    await strip.off(transition=transition)
    await timeline.advance(2)
    assert (relay.calls, relay.state) == (["turn_on", "turn_off"], "on")
    assert strip.lit == "." * 12


async def test_a_passing_pattern_is_powered_to_its_end(strip, relay, timeline, waiting):
    await waiting(strip.call("set_gradient", colors=[RED, RED], duration=30))
    await timeline.advance(29)
    assert strip.shows(RED)
    await timeline.advance(12)
    assert relay.state == "off"


async def test_commands_keep_their_order_through_the_delay(strip, timeline, waiting):
    first = asyncio.ensure_future(strip.on(strip.segments[0]))
    await timeline.advance(0.1)
    await waiting(strip.off())
    await first
    assert strip.state() == "off"


async def test_it_may_be_switched_from_elsewhere(strip, relay, timeline, waiting):
    await waiting(strip.on())
    relay.set("off")
    await timeline.advance(2)
    assert {strip.state(light) for light in (strip.light, *strip.segments)} == {"off"}
    assert strip.reading("power") == 0
    frames = strip.record()
    relay.set("on")
    await timeline.advance(0.6)
    assert frames()[0].asleep.all()
    assert relay.calls == ["turn_on"]


@pytest.mark.parametrize(
    ("fault", "says"),
    [
        (lambda relay: relay.hass.states.async_remove(RELAY), "missing"),
        (lambda relay: relay.set("unavailable"), "unavailable"),
        (lambda relay: setattr(relay, "error", OSError("no route")), "no route"),
        (lambda relay: setattr(relay, "answers", False), "did not turn on"),
    ],
)
async def test_a_switch_that_fails_is_named(strip, relay, waiting, fault, says):
    fault(relay)
    with pytest.raises(HomeAssistantError, match=f"{RELAY}.*{says}"):
        await waiting(strip.on(), 11)
    assert strip.state() == "off"
    assert not strip.device.transfers


async def test_a_switch_that_will_not_go_off_is_asked_once(
    strip, relay, timeline, waiting, caplog
):
    await waiting(strip.on())
    await strip.off()
    relay.error = OSError("no route")
    await timeline.advance(120)
    assert relay.calls == ["turn_on", "turn_off"]
    assert RELAY in caplog.text
    await strip.on(color=RED)
    assert strip.shows(RED)


async def test_a_start_waits_for_a_switch_that_loads_later(
    hass, strip, relay, timeline, waiting
):
    await waiting(strip.on(color=RED))
    hass.states.async_remove(RELAY)
    await strip.restart()
    frames = strip.record()
    await timeline.advance(20)
    assert not frames()
    relay.set("off")
    await timeline.advance(0.6)
    assert (relay.state, strip.state()) == ("on", "on")
    assert frames()
    assert strip.shows(RED)


async def test_strips_may_share_a_supply(strip, add_strip, relay, timeline, waiting):
    other = await add_strip(device="spidev1.0", supply_switch=RELAY)
    await waiting(strip.on())
    await other.on()
    await strip.off()
    await timeline.advance(60)
    assert relay.state == "on"
    await other.off()
    await timeline.advance(11)
    assert relay.state == "off"


async def test_a_waiting_command_outlasts_a_reload(strip, timeline, waiting):
    command = asyncio.ensure_future(strip.on(color=RED))
    await timeline.advance(0.1)
    await strip.hass.config_entries.async_reload(strip.entry.entry_id)
    await waiting(command)
    assert strip.shows(RED)


async def test_two_toggles_within_the_delay_cancel_out(strip, timeline, waiting):
    first = asyncio.ensure_future(strip.call("light.toggle"))
    await timeline.advance(0.1)
    assert strip.state() == "on"
    await waiting(strip.call("light.toggle"), 0)
    await waiting(first, 0)
    await timeline.advance(1)
    assert strip.state() == "off"
    assert not any(frame.light.any() for frame in strip.frames)


async def test_a_flash_waits_whole_for_the_supply(strip, timeline, waiting):
    await strip.set_options(supply_delay=3, supply_linger=0)
    await waiting(strip.on(color=RED, flash="short"), 3.5)
    assert strip.shows(RED)


async def test_all_who_wait_share_ten_seconds(strip, relay, timeline):
    relay.answers, calls = False, []
    for light in (*strip.segments, strip.segments[0]):
        calls.append(asyncio.ensure_future(strip.on(light)))
        await timeline.advance(3)
    await strip.off(strip.segments[1])
    await timeline.advance(1.1)
    assert all("did not turn on" in str(call.exception()) for call in calls)
    await timeline.advance(60)
    assert (strip.state(), relay.calls) == ("off", ["turn_on"])


async def test_a_command_while_another_strip_switches_off(
    strip, add_strip, relay, timeline, waiting
):
    other = await add_strip(device="spidev1.0", supply_switch=RELAY)
    await waiting(strip.on())
    await strip.off()
    relay.seconds = 1
    await timeline.advance(10.5)
    await waiting(other.on(color=BLUE), 2.1)
    assert relay.calls == ["turn_on", "turn_off", "turn_on"]
    assert (relay.state, other.state(), strip.state()) == ("on", "on", "off")
    assert other.shows(BLUE)


@pytest.mark.parametrize("change", ["reload", "restart"])
async def test_off_means_dark_while_the_switch_is_away(strip, relay, waiting, change):
    await waiting(strip.on(color=RED))
    relay.set("unavailable")
    await getattr(strip, change)()
    assert strip.state() == "on"
    await waiting(strip.off(), 0)
    assert strip.lit == "." * 12


async def test_a_start_waits_for_the_switchs_actions(
    hass, strip, relay, timeline, waiting
):
    await waiting(strip.on(color=RED))
    await hass.config_entries.async_unload(strip.entry.entry_id)
    await timeline.advance(10)
    hass.data["spi_led_strip"][strip.entry.entry_id].supply.async_leave()
    hass.services.async_remove("switch", "turn_on")
    relay.set("off")
    await strip.restart()
    await timeline.advance(30)
    frames, relay = strip.record(), Relay(hass)
    await timeline.advance(0.6)
    assert (relay.state, strip.state()) == ("on", "on")
    assert frames()


async def test_a_switch_that_never_comes_is_an_issue(
    hass, strip, relay, timeline, waiting
):
    await waiting(strip.on(color=RED))
    hass.states.async_remove(RELAY)
    await strip.restart()
    await timeline.advance(59)
    assert (strip.state(), ir.async_get(hass).issues) == ("on", {})
    await timeline.advance(2)
    (issue,) = ir.async_get(hass).issues.values()
    assert issue.translation_placeholders["switch"] == RELAY
    assert (strip.state(), strip.lit) == ("off", "." * 12)
    relay.set("off")
    await timeline.advance(1)
    assert (relay.state, ir.async_get(hass).issues) == ("off", {})


async def test_the_dark_frame_for_a_missing_switch_holds_no_indicator(
    hass, strip, timeline, waiting
):
    hass.states.async_set("binary_sensor.door", "on")
    await strip.add_indicator("binary_sensor.door", 1, 2, states=["on"])
    await waiting(strip.on(color=RED))
    hass.states.async_remove(RELAY)
    await strip.restart()
    await timeline.advance(90)
    assert strip.lit == "." * 12


async def test_a_renamed_switch_is_followed(hass, add_strip, timeline, waiting):
    config = {"input_boolean": {"relay": {}}}
    await async_setup_component(hass, "input_boolean", config)
    strip = await add_strip(supply_switch="input_boolean.relay")
    await waiting(strip.on(color=RED))
    er.async_get(hass).async_update_entity(
        "input_boolean.relay", new_entity_id="input_boolean.shelf"
    )
    await hass.async_block_till_done()
    await waiting(strip.on(color=BLUE))
    assert strip.shows(BLUE)
    await strip.off()
    await timeline.advance(11)
    assert strip.state("input_boolean.shelf") == "off"


async def test_a_rename_loses_no_turn_on_that_waits_for_power(
    hass, add_strip, timeline
):
    old, new = "input_boolean.relay", "input_boolean.shelf"
    # With no initial value, it would come back off under its new id.
    config = {"input_boolean": {"relay": {"initial": False}}}
    await async_setup_component(hass, "input_boolean", config)
    strips = [
        await add_strip(device=device, supply_switch=old, supply_delay=2)
        for device in ("spidev0.0", "spidev0.1")
    ]
    await timeline.advance(61)  # From now on, a switch that is missing fails at once.
    began, calls = timeline.now, asyncio.gather(*(x.on(color=RED) for x in strips))
    await timeline.advance(1)
    er.async_get(hass).async_update_entity(old, new_entity_id=new)
    await timeline.settle()
    for strip in strips:
        async with strip.entry.setup_lock:  # which its reload holds
            assert strip.entry.options["supply_switch"] == new
    await timeline.advance(1.1)
    await calls
    for strip in strips:
        assert (strip.state(), strip.shows(RED)) == ("on", True)
        assert strip.frames[0].time - began == pytest.approx(2, abs=0.01)


async def test_the_switch_can_be_taken_out_of_the_options(strip):
    await strip.set_options(supply_switch=None)
    await strip.on(color=RED)
    assert strip.shows(RED)
