"""Where an indicator lies, as to the panels that can show text."""

from homeassistant.config_entries import ConfigEntry

from ...const import CONF_LED_COUNT
from ...settings.segments import segments_of
from ...strip.layout import Segment
from ...strip.runs import Run, runs_without
from ...strip.text.lettering import takes_text

_FIRST_OFFER_LEDS = 3


def suggested_run(entry: ConfigEntry) -> Run:
    """Return the first panel's LEDs, or else a few at the strip's end."""
    if panels := _panels(entry):
        return Run(*sorted(panels[0].runs[0]))
    last = entry.data[CONF_LED_COUNT]
    return Run(max(1, last - _FIRST_OFFER_LEDS + 1), last)


def is_on_panel(entry: ConfigEntry, run: Run) -> bool:
    """Return whether a run's first LED is in a panel."""
    return _panel_run(entry, run) is not None


def fills_panel(entry: ConfigEntry, run: Run) -> bool:
    """Return whether a run covers that panel, or one of its boards that lie apart."""
    own = _panel_run(entry, run)
    return own is not None and not runs_without([own], [run])


def _panel_run(entry: ConfigEntry, run: Run) -> Run | None:
    runs = (own for panel in _panels(entry) for own in panel.runs)
    return next((own for own in runs if min(own) <= run.first <= max(own)), None)


def _panels(entry: ConfigEntry) -> list[Segment]:
    return [segment for segment in segments_of(entry) if takes_text(segment.panel)]
