"""A backup holds the last seconds too."""

from custom_components.spi_led_strip import backup
from tests.support.strip import RED


async def test_all_is_saved_before_a_backup(hass, strip):
    await strip.on(color=RED)
    await backup.async_pre_backup(hass)
    await backup.async_post_backup(hass)
    await strip.restart(power_cut=True)
    assert strip.state() == "on"
    assert strip.shows(RED)
