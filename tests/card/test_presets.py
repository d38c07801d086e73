"""What the card is told of a light's presets."""

import pytest

from tests.support.palettes import save_palette
from tests.support.strip import BLUE, GREEN, RED
from tests.support.watcher import Watcher


@pytest.fixture
def presets_of(hass, hass_ws_client, timeline):
    watchers = {}

    async def presets_of(light):
        if light not in watchers:
            client = await hass_ws_client(hass)
            watchers[light] = await Watcher.start(client, light, "presets")
        for _ in range(3):
            await hass.async_block_till_done(wait_background_tasks=True)
            await timeline.advance(0.07)
        await watchers[light].catch_up()
        return [(x["name"], x["colors"]) for x in watchers[light].view["presets"]]

    return presets_of


async def test_a_preset_has_the_colors_that_it_lights(halves, presets_of):
    first, second = halves.segments
    assert await presets_of(halves.light) == []
    await halves.call("save_preset", name="Dark")
    await halves.on(first, color=GREEN, effect="comet")
    await halves.call("set_effect", second, effect="bands", palette="candy_cane")
    await halves.call("save_preset", name="Both")
    assert await presets_of(halves.light) == [
        ("Dark", []),
        ("Both", ["#00ff00", "#ff0000", "#ffffff"]),
    ]
    assert (await presets_of(first))[1] == ("Both", ["#00ff00"])

    await halves.call("set_pixels", colors=[BLUE, "black", RED], repeat=True)
    await halves.call("save_preset", name="Both")
    assert (await presets_of(halves.light))[1] == ("Both", ["#0000ff", "#ff0000"])


async def test_a_gradient_is_told_from_end_to_end(add_strip, presets_of):
    strip = await add_strip(leds=300, segments=[(1, 300, "reversed")])
    await strip.call("set_gradient", strip.segments[0], colors=[RED, BLUE])
    await strip.call("save_preset", name="Long")
    [(_, colors)] = await presets_of(strip.segments[0])
    assert (len(colors), colors[0], colors[-1]) == (12, "#ff0000", "#0000ff")


async def test_a_preset_of_a_longer_strip_has_the_colors_that_are_left(
    add_strip, presets_of
):
    strip = await add_strip(leds=3)
    await strip.call("set_pixels", colors=[RED, GREEN, BLUE])
    await strip.call("save_preset", name="Three")
    await strip.reconfigure(led_count=2)
    assert await presets_of(strip.light) == [("Three", ["#ff0000", "#00ff00"])]


async def test_a_preset_follows_a_palette_of_ones_own(hass, strip, presets_of):
    await save_palette(hass, "Club", colors=[RED])
    await strip.call("set_effect", effect="bands", palette="Club")
    await strip.call("save_preset", name="Match")
    assert await presets_of(strip.light) == [("Match", ["#ff0000"])]
    await save_palette(hass, "Club", colors=[GREEN, BLUE])
    assert await presets_of(strip.light) == [("Match", ["#00ff00", "#0000ff"])]
