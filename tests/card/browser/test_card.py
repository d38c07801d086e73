"""The dashboard card, read from its pixels."""

import asyncio
import time

from playwright.async_api import expect

from tools.demo import DASHBOARD, furnish

CARD = "spi-led-strip-card"
RED, BLUE, WHITE = [255, 0, 0], [0, 0, 255], [255, 255, 255]
HOLLOW = [0, 0, 0]
# The colour at the centre of each LED on a canvas of one row.
CENTRES = """canvas => {
    const {width, height} = canvas, count = Math.round(width / height);
    const pixel = (x) => canvas.getContext("2d").getImageData(x, height / 2, 1, 1).data;
    return Array.from({length: count}, (_, i) =>
        [...pixel((i + 0.5) * width / count)].slice(0, 3));
}"""


async def show(home, page, name, **settings):
    """Open a dashboard with a card for the strip of this name."""
    card = {"type": f"custom:{CARD}", "entity": f"light.{name}"} | settings
    await home.add_dashboard(f"test-{name}", name, {"cards": [card]})
    await page.goto(f"{home.url}/test-{name}")
    return page.locator(CARD)


async def until_leds(canvas, wanted):
    deadline = time.monotonic() + 30
    while (shown := await canvas.evaluate(CENTRES)) != wanted:
        assert time.monotonic() < deadline, f"{shown} is not {wanted}"
        await asyncio.sleep(0.1)


async def centre(canvas, led, count):
    box = await canvas.bounding_box()
    return box["x"] + box["width"] * (led - 0.5) / count, box["y"] + box["height"] / 2


async def test_the_demo_moves_and_a_segment_opens_its_dialog(home, page):
    await furnish(home)
    await page.goto(f"{home.url}/{DASHBOARD}")
    card = page.locator(CARD)
    await expect(card.locator(".label")).to_have_text(["Desk", "Shelf", "Window"])
    rainbow = card.locator("canvas").first
    seen = {str(await rainbow.evaluate(CENTRES))}
    while len(seen) < 3:
        seen.add(str(await rainbow.evaluate(CENTRES)))
    await card.locator("canvas").nth(1).tap()
    await expect(page.locator("ha-more-info-dialog")).to_contain_text("Shelf")


async def test_painting_by_click_drag_touch_and_keyboard(home, page):
    await home.add_strip("Paint", 8)
    card = await show(home, page, "paint")
    canvas = card.locator("canvas")
    await until_leds(canvas, [HOLLOW] * 8)
    await card.locator(".paint").click()

    await page.mouse.click(*await centre(canvas, 1, 8))
    await until_leds(canvas, [RED] + [HOLLOW] * 7)

    await card.get_by_role("radio", name="Blue").check()
    await page.mouse.move(*await centre(canvas, 3, 8))
    await page.mouse.down()
    await page.mouse.move(*await centre(canvas, 6, 8))
    await page.mouse.up()
    await until_leds(canvas, [RED, HOLLOW, *[BLUE] * 4, HOLLOW, HOLLOW])

    await card.get_by_role("radio", name="Off").check()
    await page.touchscreen.tap(*await centre(canvas, 4, 8))
    await until_leds(canvas, [RED, HOLLOW, BLUE, HOLLOW, BLUE, BLUE, HOLLOW, HOLLOW])

    await card.get_by_role("radio", name="Off").press("ArrowLeft")  # to White
    for key in ("Shift+Tab", "End", "Enter", "Shift+ArrowLeft"):
        await page.keyboard.press(key)
    await until_leds(canvas, [RED, HOLLOW, BLUE, HOLLOW, BLUE, BLUE, WHITE, WHITE])
    await expect(card.get_by_role("status")).to_have_text("LED 7 of 8")


async def test_names_stay_text_and_a_long_strip_fits_a_phone(home, page):
    name = "<img src=x onerror=alert(1)> & " + "long " * 12 + "name"
    await home.add_strip("Long", 3000, **{name: range(100, 2000)})
    card = await show(home, page, "long", title="<b>Title</b>", hide_paint=True)
    await expect(card.locator(".label")).to_have_text(name)
    await expect(card.locator(".title")).to_have_text("<b>Title</b>")
    await expect(card.locator("img, b")).to_have_count(0)
    await expect(card.locator(".paint")).to_be_hidden()
    await expect(card.locator("canvas").last).to_be_in_viewport(ratio=1)
    for part in await card.locator("canvas, .label").all():
        box = await part.bounding_box()
        assert box["x"] + box["width"] <= 390

    await card.locator(".label").press("Enter")
    await expect(page.locator("ha-more-info-dialog")).to_contain_text(name)


async def test_the_card_recovers_after_a_reload_and_a_restart(home, page):
    entry_id = await home.add_strip("Phoenix", 2)
    card = await show(home, page, "phoenix")
    canvas = card.locator("canvas")
    await until_leds(canvas, [HOLLOW] * 2)
    await home.reload(entry_id)
    await home.call("light.turn_on", "light.phoenix", color_name="red")
    await until_leds(canvas, [RED] * 2)

    await asyncio.to_thread(home.stop)
    await expect(card.get_by_role("status")).to_have_text("The strip is unavailable.")
    await home.start()
    await home.call("light.turn_on", "light.phoenix", color_name="blue")
    await until_leds(canvas, [BLUE] * 2)
    await expect(card.get_by_role("status")).to_be_empty()


async def test_the_picker_and_the_editor(home, page):
    await home.add_strip("Picked", 3)
    card = await show(home, page, "missing")
    await expect(card).to_contain_text("light.missing is not a light of SPI LED Strip.")

    await page.set_viewport_size({"width": 1200, "height": 800})
    await page.goto(f"{home.url}/test-missing?edit=1")
    await page.get_by_role("button", name="Add card").click()
    await page.get_by_role("tab", name="By card").click()
    await page.locator("hui-card-picker input").first.fill("SPI LED")
    await page.locator("hui-card-picker .card", has=page.locator(CARD)).first.click()
    editor = page.locator("hui-dialog-edit-card")
    await editor.get_by_role("textbox", name="Title").fill("Mine")
    await expect(editor.locator(f"{CARD} .title")).to_have_text("Mine")
    await expect(editor.locator(f"{CARD} canvas").first).to_be_visible()
