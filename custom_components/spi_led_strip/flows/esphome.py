"""What a form tells the owner of an ESPHome device to add to it."""

from homeassistant.core import HomeAssistant

from ..settings.strip import Settings
from .words import async_words

_LINES = """\
```yaml
esphome:
  on_boot:
    - light.turn_on:
        id: strip
        brightness: 100%
        effect: E1.31
e131:
  method: unicast
light:
  - id: strip
    gamma_correct: 1.0
    effects:
      - e131:
          universe: {universe}
          channels: {channels}
```"""


async def async_esphome_note(hass: HomeAssistant, settings: Settings) -> str:
    """Return the lines that make it take a strip's frames, if those are E1.31."""
    if settings.is_wled or not (universes := settings.universes):
        return ""
    channels = "RGBW"[: settings.chip.channels]
    lines = _LINES.format(universe=universes.start, channels=channels)
    return await async_words(
        hass, "esphome_lines", lines=lines, led_count=settings.led_count
    )
