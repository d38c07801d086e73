"""Effects are set up on the event loop, where an import would block."""

from pathlib import Path
import subprocess
import sys

# For a fresh interpreter: in this one, other tests have loaded all that NumPy puts off.
DRAW_EVERYTHING = """
import sys

from custom_components.spi_led_strip.strip.effects.catalog import EFFECTS
from custom_components.spi_led_strip.strip.effects.kit import Grid
from custom_components.spi_led_strip.strip.effects.palettes import (
    PALETTES,
    custom_palette,
)

loaded = set(sys.modules)
with_white = custom_palette(((1, 2, 3, 4),))
for effect in EFFECTS.values():
    for palette in (effect.palette, with_white, *PALETTES.values()):
        effect.set_up(Grid(12, 1, 0, palette, 50))(1)
    for shape in (600, 1), (16, 16 if effect.has_rows else 1):
        draw = effect.set_up(Grid(*shape, 0, effect.palette, 50))
        for tenth in range(300):
            draw(tenth / 10)
print(sorted(set(sys.modules) - loaded))
"""


def test_no_effect_or_palette_imports_anything_late():
    late = subprocess.check_output(
        [sys.executable, "-c", DRAW_EVERYTHING],
        cwd=Path(__file__).parents[3],
        text=True,
    )
    assert late.strip() == "[]"
