"""A real Home Assistant with its real frontend, in Chromium."""

import asyncio
import os
import shutil

from playwright.async_api import async_playwright, expect
import pytest
import pytest_socket

from tools.demo_house import new_house
from tools.instance import PASSWORD, USERNAME

CHROMIUM = shutil.which("chromium") or shutil.which("chromium-browser")
QUIET = [
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-quic",
    "--disable-sync",
    "--no-first-run",
]
expect.set_options(timeout=30_000)


@pytest.fixture(scope="module")
def home(tmp_path_factory):
    if not CHROMIUM:
        reason = "the card's tests need chromium on the PATH"
        (pytest.fail if os.environ.get("REQUIRE_BROWSER") else pytest.skip)(reason)
    pytest_socket.enable_socket()
    home = new_house(tmp_path_factory.mktemp("home"))
    try:
        with asyncio.Runner(loop_factory=asyncio.EventLoop) as runner:
            runner.run(home.start())
        yield home
    finally:
        home.stop()
    assert "custom_components/spi_led_strip" not in home.log.read_text()


@pytest.fixture
async def page(home, socket_enabled):
    """Log in on a phone. An error in the card's scripts fails the test."""
    asyncio.get_running_loop().set_debug(False)  # It slows Playwright to a crawl.
    errors = []
    async with async_playwright() as playwright:
        browser = await playwright.chromium.launch(executable_path=CHROMIUM, args=QUIET)
        size = {"width": 390, "height": 800}
        page = await browser.new_page(viewport=size, has_touch=True)
        page.on("pageerror", lambda error: errors.append(error.stack or ""))
        await page.goto(home.url)
        await page.locator("input[name=username]").fill(USERNAME)
        await page.locator("input[name=password]").fill(PASSWORD)
        await page.keyboard.press("Enter")
        await page.locator("home-assistant-main").wait_for(state="attached")
        yield page
        await browser.close()
    assert not [stack for stack in errors if "spi_led_strip" in stack]
