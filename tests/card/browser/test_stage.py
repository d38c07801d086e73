"""How the card lays LEDs out."""

from itertools import pairwise
import math

from playwright.async_api import expect
import pytest

from .card import show, until, until_grid

# The middle of the red on a canvas, in CSS pixels; null if there is none.
RED_SPOT = """canvas => {
    const {width, height} = canvas;
    const {data} = canvas.getContext("2d").getImageData(0, 0, width, height);
    const red = [...Array(width * height).keys()].filter((i) => data[4 * i] > 200);
    const mean = (of) => red.reduce((sum, i) => sum + of(i), 0) / red.length;
    return red.length ? [mean((i) => i % width), mean((i) => i / width | 0)] : null;
}"""


async def spots(home, canvas, light, starts):
    """Return where the card draws each of some LEDs."""
    found = []

    async def has_moved():
        spot = await canvas.evaluate(RED_SPOT)
        if moved := bool(spot and spot not in found[-1:]):
            found.append(spot)
        return moved

    for start in starts:
        colors = ["black"] * (start - 1) + ["red"] + ["black"] * (max(starts) - start)
        await home.call("spi_led_strip.set_pixels", light, colors=colors, transition=0)
        await until(has_moved, True)
    return found


async def test_a_strip_that_wraps_is_one_unbroken_line(home, page):
    await home.add_strip("Wrapped", 60)
    canvas = (await show(home, page, "wrapped")).locator("canvas")
    places = await spots(home, canvas, "light.wrapped", range(1, 61))
    steps = [math.dist(*pair) for pair in pairwise(places)]
    assert places[-1][1] > places[0][1] + 2 * max(steps)
    assert max(steps) < 1.25 * min(steps)


async def test_stairs_have_a_row_for_each_step(home, page):
    stairs = await home.add_strip("Stairs", 280)
    await home.add_segment(stairs, "Flight", (1, 280), steps={"leds_per_step": 20})
    canvas = (await show(home, page, "stairs", controls=True)).locator("canvas").first
    first, end, second, last = await spots(
        home, canvas, "light.stairs", [1, 20, 21, 280]
    )
    assert (end[1], second[0], last[0]) == pytest.approx(
        (first[1], first[0], end[0]), abs=1
    )
    assert (last[1] - first[1]) / (second[1] - first[1]) == pytest.approx(13, abs=1)
    assert end[0] - first[0] > 280


@pytest.mark.parametrize("size", [(390, 844), (1400, 900)])
async def test_segments_keep_their_rows_and_outdo_the_gaps(home, page, size):
    name = f"room{size[0]}"
    segments = {"Bar": (1, 20), "Sofa": (21, 40), "Door": (201, 220)}
    await home.add_strip(name, 220, **segments)
    await page.set_viewport_size({"width": size[0], "height": size[1]})
    card = await show(home, page, name, controls=True)
    await expect(card.get_by_role("tab", name="Color")).to_be_visible()
    stage, gap = [
        await card.locator(x).bounding_box() for x in (".stage", ".gap canvas")
    ]
    for canvas in await card.locator(".block:not(.gap) canvas").all():
        box = await canvas.bounding_box()
        assert box["width"] > 0.9 * stage["width"]
        assert box["width"] > gap["width"]
        assert box["height"] > gap["height"]
    box = await card.bounding_box()
    assert box["y"] + box["height"] <= size[1]


@pytest.mark.parametrize("light", ["wall", "sign"])
async def test_a_panel_is_the_right_way_up_and_is_painted(home, page, light):
    strip = await home.add_strip(f"{light} strip", 14)
    wiring = {"panel_width": 4, "first_corner": "bottom_right", "wired_in": "columns"}
    await home.add_segment(strip, light, (3, 14), panel=wiring)
    await home.call("light.turn_on", f"light.{light}", color_name="black")
    await home.call("spi_led_strip.set_pixels", f"light.{light}", colors="blue, lime")
    entity = "light.wall_strip" if light == "wall" else "light.sign"
    card = await show(home, page, light, entity=entity)
    canvas = card.locator(".panel canvas")
    await until_grid(canvas, "bg..", "....", "....")

    await card.locator(".paint").click()
    box = await canvas.bounding_box()
    pitch = box["width"] / 4
    await page.mouse.move(box["x"] + 1.5 * pitch, box["y"] + 2.5 * pitch)
    await page.mouse.down()
    await page.mouse.move(box["x"] + 3.5 * pitch, box["y"] + 2.5 * pitch)
    await page.mouse.up()
    await until_grid(canvas, "bg..", "....", ".rrr")
    for key in ("End", "ArrowUp", "Enter", "Shift+ArrowLeft"):
        await card.locator(".stage").press(key)
    await until_grid(canvas, "bg..", "..rr", ".rrr")
