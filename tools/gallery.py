"""Draw each effect as LEDs against time, from the bytes that a strip is sent."""

import argparse
from pathlib import Path

import numpy as np
from PIL import Image

from custom_components.spi_led_strip.assembly import build_output
from custom_components.spi_led_strip.settings import Settings
from custom_components.spi_led_strip.strip.color import to_srgb
from custom_components.spi_led_strip.strip.dies import Dies
from custom_components.spi_led_strip.strip.effects.catalog import EFFECTS
from custom_components.spi_led_strip.strip.layout import STRIP, Layout
from custom_components.spi_led_strip.strip.render.picture import Composer
from custom_components.spi_led_strip.strip.render.stage import Stage
from custom_components.spi_led_strip.strip.state.commands import TurnOn
from custom_components.spi_led_strip.strip.state.lights import Lights
from custom_components.spi_led_strip.strip.state.look import Tint

_FOLDER = Path(__file__).parent.parent / "docs" / "images" / "effects"
_SHORT, _SHORT_PITCH, _LONG, _GAP = 12, 8, 300, 8
_SECONDS, _ROWS = 8, 160
_TINT = Tint((0, 170, 255, 0))


def _record(effect: str, led_count: int) -> Image.Image:
    strip = {"device": "virtual", "chip": "type102", "led_count": led_count}
    output = build_output(Settings(strip, {}))
    lights = Lights(Layout(led_count, Dies(output.wire.chip.channels)))
    lights.apply([(STRIP, TurnOn(tint=_TINT, effect=effect))], now=0)
    composer, rows = Composer(Stage(lights.layout, lights.looks).picture), []
    for row in range(_ROWS):
        light, _ = composer.draw(row * _SECONDS / _ROWS)
        rows.append(to_srgb(output.seen(output.encode(light)).light).T)
    return Image.fromarray(np.array(rows))


def main() -> None:
    """Write one picture for each effect: a short strip beside a long one."""
    parser = argparse.ArgumentParser(prog="scripts/gallery", description=__doc__)
    parser.add_argument("folder", nargs="?", type=Path, default=_FOLDER)
    folder = parser.parse_args().folder
    folder.mkdir(parents=True, exist_ok=True)
    short_size = _SHORT * _SHORT_PITCH, _ROWS
    for effect in EFFECTS:
        picture = Image.new("RGBA", (short_size[0] + _GAP + _LONG, _ROWS))
        picture.paste(
            _record(effect, _SHORT).resize(short_size, Image.Resampling.NEAREST)
        )
        picture.paste(_record(effect, _LONG), (short_size[0] + _GAP, 0))
        picture.save(folder / f"{effect}.png", optimize=True)
    print(f"Drew {len(EFFECTS)} effects in {folder}")


if __name__ == "__main__":
    main()
