"""The card as a remote control."""

import json
import re
import socket

from playwright.async_api import expect

from tests.support.packets import ddp
from tools.instance import free_port

from .card import (
    BLUE,
    HOLLOW,
    RED,
    WHITE,
    show,
    until_it_moves,
    until_leds,
    until_state,
)


async def test_power_brightness_and_color_reach_the_picked_light(home, page):
    await home.add_strip("Remote", 4, Near=(1, 2), Far=(3, 4))
    card = await show(home, page, "remote", controls=True)
    near, far = card.locator("canvas").nth(0), card.locator("canvas").nth(1)
    await card.get_by_role("radio", name="Red", exact=True).tap()
    await until_leds(far, [RED] * 2)
    await expect(card.get_by_role("switch", name="Power")).to_be_checked()

    await far.tap()
    await expect(card.get_by_role("combobox", name="Light")).to_have_value("light.far")
    await card.get_by_role("slider", name="Hue").fill("240")
    await until_leds(far, [BLUE] * 2)
    await card.get_by_role("slider", name="Brightness").fill("20")
    await card.get_by_role("slider", name="Temperature").fill("3000")
    await until_state(home, "light.far", brightness=51, color_temp_kelvin=3000)
    await card.get_by_role("switch", name="Power").tap()
    await until_leds(far, [HOLLOW] * 2)
    await until_leds(near, [RED] * 2)


async def test_effects_palettes_and_own_colors(home, page):
    await home.add_strip("Looks", 12)
    card = await show(home, page, "looks", controls=True)
    await card.get_by_role("tab", name="Effects").tap()
    await until_it_moves(card.locator(".tile", has_text="Rainbow").locator("canvas"))
    await card.get_by_role("radio", name="Bouncing balls").tap()
    await card.get_by_role("slider", name="Speed").fill("200")
    await card.get_by_role("slider", name="Intensity").fill("80")
    await until_state(home, "light.looks", effect="bouncing_balls")
    await until_state(home, "number.looks_effect_speed", state="200.0")
    await until_state(home, "number.looks_effect_intensity", state="80.0")

    await card.get_by_role("tab", name="Palettes").tap()
    await card.get_by_role("radio", name="Candy cane").tap()
    await until_state(home, "select.looks_palette", state="candy_cane")
    await card.get_by_role("button", name="Remove the last color").tap()
    await expect(card.get_by_label("Own color 3")).to_have_count(0)
    await card.get_by_label("Own color 2").fill("#00ff00")
    colors = ["#ff8000", "#00ff00"]
    await until_state(home, "select.looks_palette", state="custom", colors=colors)
    await until_state(home, "light.looks", effect="bouncing_balls")


async def test_every_palette_that_is_tapped_shows(home, page):
    light = "light.festive"
    await home.add_strip("Festive", 8)
    for name, effect in (("Moving", "comet"), ("Still", "off")):
        await home.call("light.turn_on", light, effect=effect)
        await home.call("spi_led_strip.save_preset", light, name=name)
    await home.call("light.turn_off", light)
    card = await show(home, page, "festive", controls=True)
    await card.get_by_role("tab", name="Palettes").tap()
    for preset, palette, effect in (
        (None, "Christmas", "bands"),
        ("Moving", "Halloween", "comet"),
        ("Still", "Easter", "bands"),
    ):
        if preset:
            await card.get_by_role("button", name=preset, exact=True).tap()
            await until_state(home, light, effect=preset)
        if preset == "Still":
            await until_leds(card.locator("canvas").first, [WHITE] * 8)
        await card.get_by_role("radio", name=palette).tap()
        await until_state(home, "select.festive_palette", state=palette.lower())
        await until_state(home, light, effect=effect)


async def test_only_tiles_in_view_are_drawn(home, page):
    await home.add_strip("Thrifty", 3)
    running = {}

    def note(text):
        message = json.loads(text)
        running.pop(message.get("subscription"), None)
        if message["type"] == "spi_led_strip/subscribe_samples":
            running[message["id"]] = message["effects"]

    async def until_drawn(wanted):
        for _ in range(300):
            if wanted(drawn := [x for effects in running.values() for x in effects]):
                return
            await page.wait_for_timeout(100)
        raise AssertionError(drawn)

    page.on("websocket", lambda connection: connection.on("framesent", note))
    card = await show(home, page, "thrifty", controls=True)
    await card.get_by_role("tab", name="Effects").tap()
    await until_drawn(lambda drawn: "rainbow" in drawn and "television" not in drawn)
    await card.get_by_role("radio", name="Television").scroll_into_view_if_needed()
    await until_drawn(lambda drawn: "rainbow" not in drawn and "television" in drawn)
    await card.get_by_role("tab", name="Color").tap()
    await until_drawn(lambda drawn: not drawn)


async def test_presets_are_saved_recalled_and_deleted(home, page):
    await home.add_strip("Chips", 2)
    await home.call("spi_led_strip.set_pixels", "light.chips", colors="red, blue")
    card, name = await show(home, page, "chips", controls=True), "<img src=x> & co"
    await card.get_by_role("button", name="Save preset").tap()
    field = card.get_by_role("textbox", name="Preset name")
    await field.fill("Rainbow")
    await field.press("Enter")
    await expect(page.get_by_text("names an effect").first).to_be_visible()
    await field.fill(name)
    await field.press("Enter")
    chip = card.get_by_role("button", name=name, exact=True)
    await expect(chip).to_have_attribute("aria-pressed", "true")
    await expect(card.locator("img")).to_have_count(0)

    await card.get_by_role("radio", name="Blue").tap()
    await expect(chip).to_have_attribute("aria-pressed", "false")
    await chip.tap()
    await until_leds(card.locator("canvas").first, [RED, BLUE])
    await card.get_by_role("button", name=f"Edit {name}").tap()
    await card.get_by_role("button", name="Delete").tap()
    await expect(card.get_by_text(f"Delete “{name}”?")).to_be_visible()
    await card.get_by_role("button", name="Delete").tap()
    await expect(chip).to_have_count(0)


async def test_presets_are_renamed_and_moved_by_touch_and_keyboard(home, page):
    await home.add_strip("Order", 2)
    for name in "ABC":
        await home.call("spi_led_strip.save_preset", "light.order", name=name)
    card, name = await show(home, page, "order", controls=True), "<b>New</b>"
    chips = card.locator(".chip")
    await card.get_by_role("button", name="Edit A").tap()
    await card.get_by_role("button", name="Move later").tap()
    await expect(chips).to_have_text(["B", "A", "C"])
    await card.get_by_role("combobox", name="Position").select_option("3 of 3")
    await expect(card.get_by_role("button", name="Move later")).to_be_disabled()
    field = card.get_by_role("textbox", name="Preset name")
    await field.fill("b")
    await card.get_by_role("button", name="Done").tap()
    await expect(page.locator("ha-toast")).to_contain_text("Another preset is named")
    await card.get_by_role("button", name="Edit A").tap()
    await expect(field).to_be_hidden()
    await card.get_by_role("button", name="Edit A").tap()
    await field.fill(name)
    await card.get_by_role("button", name="Done").tap()
    await expect(chips).to_have_text(["B", "C", name])

    await expect(card.get_by_role("button", name=f"Edit {name}")).to_be_focused()
    for key in ("Enter", "Enter", "Enter", "Tab", "Tab", "Tab", "Tab", "D", "Enter"):
        await page.keyboard.press(key)
    await expect(chips).to_have_text(["D", "B", "C"])
    await expect(card.get_by_role("button", name="Edit D")).to_be_focused()


async def test_signs_tell_of_a_stream_and_of_the_current_limit(home, page):
    port = free_port()
    live = {"live_input": "ddp", "live_port": port, "live_timeout": 3600}
    await home.add_strip(
        "Signs", 9, options={"max_current_ma": 99, "live": live}, A=(1, 9)
    )
    card = await show(home, page, "a", controls=True)
    await expect(card.get_by_role("tab", name="Color")).to_be_visible()
    await expect(card.locator(".sign:visible")).to_have_count(0)
    with socket.socket(type=socket.SOCK_DGRAM) as udp:
        udp.sendto(ddp(b"\xff" * 27), ("127.0.0.1", port))
    await expect(card.locator(".sign:visible")).to_have_text(["Live", "Current limit"])


async def test_every_control_is_named_fits_a_phone_and_takes_the_keyboard(home, page):
    await home.add_strip("Keys", 4, One=(1, 2), Two=(3, 4))
    await home.call("spi_led_strip.save_preset", "light.keys", name="Long " * 19)
    await page.set_viewport_size({"width": 320, "height": 800})
    card = await show(home, page, "keys", controls=True)
    await expect(card.get_by_role("tab", name="Color")).to_be_visible()
    await card.get_by_role("switch", name="Power").focus()
    for key in ("Space", "Tab", "ArrowDown", "Tab", "Home"):
        await page.keyboard.press(key)
        await page.wait_for_timeout(100)
    await until_state(home, "light.one", brightness=3)
    await until_state(home, "light.two", brightness=255)

    await card.get_by_role("tab", name="Color").focus()
    for tab in ("Effects", "Palettes", "Color"):
        await page.keyboard.press("ArrowRight")
        await expect(card.get_by_role("tabpanel", name=tab)).to_be_visible()
        roles = "button|switch|slider|radio|combobox|tab|textbox"
        tree = await card.aria_snapshot()
        assert not re.findall(rf'- (?:{roles})\b(?! ").*', tree)
        assert await card.locator("ha-card").evaluate("x => x.scrollWidth") <= 320
    for key in ("ArrowRight", "Tab", "ArrowRight"):
        await page.keyboard.press(key)
    await until_state(home, "light.one", effect="rainbow")
