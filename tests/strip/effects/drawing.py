"""An effect's light, as a strip draws it."""

import numpy as np

from custom_components.spi_led_strip.strip.commands.command import SetStyle, TurnOn
from custom_components.spi_led_strip.strip.commands.lights import Lights
from custom_components.spi_led_strip.strip.dies import RGB
from custom_components.spi_led_strip.strip.layout import STRIP, Layout
from custom_components.spi_led_strip.strip.render.picture import Composer
from custom_components.spi_led_strip.strip.render.stage import Stage


def run(effect, led_count, times, **style):
    """Return times by channels by LEDs."""
    lights = Lights(Layout(led_count, RGB))
    lights.apply([(STRIP, TurnOn(effect=effect)), (STRIP, SetStyle(style))], now=0)
    composer = Composer(Stage(lights.layout, lights.looks).picture)
    return np.array([composer.draw(time)[0].copy() for time in times])
