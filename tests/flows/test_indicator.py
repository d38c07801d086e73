"""The indicator form."""

import pytest

from homeassistant.helpers import entity_registry as er
from tests.support.forms import assert_error, defaults, text_of
from tests.support.owner import Browser
from tests.support.strip import BLACK, BLUE, GREEN, RED, fill

DOOR = "binary_sensor.door"


class Form:
    def __init__(self, strip):
        self._strip, self._manager = strip, strip.hass.config_entries.subentries

    async def open(self):
        handler = self._strip.entry.entry_id, "indicator"
        self.step = await self._manager.async_init(handler, context={"source": "user"})
        return self

    async def answer(self, **answers):
        assert text_of("indicator", self.step)
        given = fill(self.step["data_schema"], answers)
        self.step = await self._manager.async_configure(self.step["flow_id"], given)
        await self._strip.hass.async_block_till_done()
        return self.step


@pytest.fixture
async def form(strip):
    return await Form(strip).open()


@pytest.mark.parametrize(
    ("entity_id", "state", "attributes", "kind", "look"),
    [
        (DOOR, "off", {}, "state", {"states": ["on"]}),
        (
            "lock.back",
            "locked",
            {},
            "state",
            {"states": ["unlocked", "open", "jammed"]},
        ),
        ("sensor.mode", "away", {}, "state", {"states": ["away"]}),
        (
            "number.n",
            "unknown",
            {"min": -5, "max": 35},
            "bar",
            {"empty": -5, "full": 35},
        ),
        (
            "counter.c",
            "3",
            {"minimum": 1, "maximum": 9},
            "bar",
            {"empty": 1, "full": 9},
        ),
        ("sensor.s", "7", {"unit_of_measurement": "%"}, "bar", {"full": 100}),
        ("sensor.s", "2400", {}, "bar", {"empty": 0, "full": 10_000}),
        ("sensor.s", "-67", {}, "bar", {"empty": -100, "full": 0}),
        ("sensor.s", "unknown", {"device_class": "timestamp"}, "countdown", {}),
        ("input_datetime.d", "2026-12-24 18:00:00", {}, "countdown", {}),
        ("timer.eggs", "idle", {}, "countdown", {}),
    ],
)
async def test_the_entity_suggests_the_rest(
    hass, form, entity_id, state, attributes, kind, look
):
    hass.states.async_set(entity_id, state, attributes | {"friendly_name": "Thing"})
    assert defaults(form.step) == {"first_led": 10, "last_led": 12}
    step = await form.answer(entity_id=entity_id)
    assert defaults(step) == {"name": "Thing", "shows": kind}
    shown = defaults(await form.answer())
    assert shown.items() >= (look | {"brightness": 128, "while_off": True}).items()
    assert ("states" in shown, "full" in shown) == (kind == "state", kind == "bar")
    assert (await form.answer())["type"] == "create_entry"


@pytest.mark.parametrize(
    ("answers", "field", "says"),
    [
        ({"first_led": 0}, "first_led", "from 1 to 12, not 0"),
        ({"last_led": 13}, "last_led", "from 1 to 12, not 13"),
        ({"entity_id": "0" * 32}, "entity_id", "no entity"),
        ({"name": " "}, "name", "1 to 100"),
        ({"shows": "bar", "empty": 5, "full": "5,0"}, "full", "empty and full at 5"),
        ({"shows": "bar", "full": "inf"}, "full", "not inf"),
        ({"shows": "bar", "full_color": "loud"}, "full_color", "loud"),
        ({"color": [0, 0, 0]}, "color", "Black"),
        ({"brightness": 0}, "brightness", "1 to 255"),
        ({"states": []}, "states", "1 to 50"),
        ({"states": [str(x) for x in range(51)]}, "states", "1 to 50"),
        ({"states": "Unavailable"}, "states", "Unavailable shows nothing"),
    ],
)
async def test_bad_answers_are_named(strip, answers, field, says):
    place = {"entity_id": DOOR, "first_led": 1, "last_led": 2}
    assert_error("indicator", await strip.add_indicator(**place | answers), field, says)
    assert not strip.indicators


async def test_answers_are_taken_as_typed(hass, strip):
    entry = er.async_get(hass).async_get_or_create("person", "house", "guest")
    hass.states.async_set(entry.entity_id, "not_home")
    await strip.add_indicator(
        entry.id, "1", 12.0, shows="State", states=[" Not Home "], color="#00f"
    )
    assert strip.shows(BLUE, brightness=128)


async def test_there_are_fifty_at_most(hass, strip):
    await strip.add_indicator(DOOR, 1, 1)
    late = await Form(strip).open()
    await late.answer(entity_id=DOOR)
    await late.answer()
    (first,) = strip.entry.subentries.values()
    for _ in range(49):
        another = type(first)(
            data=first.data, subentry_type="indicator", title="More", unique_id=None
        )
        hass.config_entries.async_add_subentry(strip.entry, another)
    await hass.async_block_till_done()
    assert (await late.answer())["reason"] == "too_many"
    assert (await strip.add_indicator(DOOR, 1, 1))["reason"] == "too_many"
    step = await strip.edit_segment(strip.indicators[0], color=GREEN)
    assert step["reason"] == "reconfigure_successful"


async def test_a_strip_that_was_shortened_meanwhile_is_noticed(strip, form):
    await form.answer(entity_id=DOOR)
    await form.answer()
    await strip.reconfigure(led_count=6)
    assert (await form.answer())["reason"] == "strip_shortened"


async def test_an_edit_keeps_what_still_suits(hass, strip):
    hass.states.async_set(DOOR, "off")
    hass.states.async_set("sensor.level", "50", {"unit_of_measurement": "%"})
    await strip.add_indicator(DOOR, 1, 12, states=["off"], color=GREEN, brightness=255)
    (switch,) = strip.indicators
    await strip.edit_segment(switch, last_led=6)
    assert strip.shows(GREEN, BLACK)
    await strip.edit_segment(switch, entity_id="sensor.level", color=RED)
    assert strip.shows(RED, BLACK, BLACK, BLACK)
    assert strip.indicators == [switch]


async def test_a_shorter_strip_cuts_it_as_it_does_a_segment(hass, strip):
    hass.states.async_set(DOOR, "on")
    await strip.add_indicator(DOOR, 12, 5, name="Gate")
    step = await strip.reconfigure(led_count=8)
    assert_error("config", step, "led_count", '"Gate" ends at LED 12')
    step = await strip.reconfigure(led_count=4, cut_segments=True)
    assert_error("config", step, "led_count", "none of it would be left")
    await strip.reconfigure(led_count=8, cut_segments=True)
    data = strip.subentry(*strip.indicators).data
    assert (data["first_led"], data["last_led"]) == (8, 5)


async def test_the_leds_follow_the_form(hass, strip, form, timeline, hass_ws_client):
    browser = Browser(await hass_ws_client(hass), timeline)
    await strip.on(color=BLUE)
    await browser.preview(form.step, first_led=6, last_led=3)
    assert strip.lit == "..####......"
    await form.answer(entity_id="sensor.level", first_led=1, last_led=6)
    await timeline.settle()
    assert strip.shows(BLUE)

    step = await form.answer(shows="bar")
    look = defaults(step) | {"color": RED, "brightness": 255}
    assert "sample" in (await browser.preview(step, **look))["state"]
    assert strip.shows(RED, BLUE)
    hass.states.async_set("sensor.level", "25")
    row = await browser.preview(step, **look | {"full": 50})
    assert "3 of 6" in row["state"]
    assert strip.shows(RED, BLACK, BLUE, BLUE)
    assert "1.5 of 6" in (await browser.preview(step, full=""))["state"]

    hass.config_entries.subentries.async_abort(step["flow_id"])
    await timeline.advance(0.1)
    assert strip.shows(BLUE)


async def test_a_strip_that_is_not_running_has_no_preview(
    hass, strip, form, timeline, hass_ws_client
):
    browser = Browser(await hass_ws_client(hass), timeline)
    await form.answer(entity_id=DOOR)
    step = await form.answer()
    await hass.config_entries.async_unload(strip.entry.entry_id)
    assert "sample" in (await browser.preview(step))["state"]
    assert not strip.leds.any()
