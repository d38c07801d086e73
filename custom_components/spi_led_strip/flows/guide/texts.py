"""The guide's words on what it is trying, and on what it has found."""

from homeassistant.core import HomeAssistant

from ...settings.segments import segments_of
from ...settings.strip import Settings
from ..draft import Draft
from ..words import async_words
from .search import Outcome, Search


async def async_look_note(hass: HomeAssistant, search: Search, draft: Draft) -> str:
    """Return what the last answer led to, and what to check if it was bad news."""
    settings = draft.settings
    wire = "one_wire" if settings.chip.pulses else "clocked"
    note = await async_words(
        hass,
        search.outcome,
        chip=settings.chip.model,
        signal=await _async_signal(hass, settings),
        checks=await async_words(hass, f"look_checks_{wire}"),
    )
    if search.outcome is Outcome.FIRST and not draft.node:
        return f"{note} {await async_words(hass, 'look_virtual')}"
    return note


async def async_length_note(
    hass: HomeAssistant, draft: Draft, end: int, longest: int
) -> str:
    """Return what to do about a strip that goes on past the slider's end."""
    keys = ["length_longer"] if end < longest else []
    keys += ["length_remote"] if draft.settings.address else []
    notes = [
        await async_words(hass, key, end=end) for key in keys or ["length_longest"]
    ]
    return "\n\n".join(notes)


async def async_summary(hass: HomeAssistant, draft: Draft) -> str:
    """Return what the guide has found, and how to add the card."""
    settings = draft.settings
    kept = segments_of(draft.entry) if draft.entry else []
    return await async_words(
        hass,
        "guide_summary_remote" if settings.address else "guide_summary",
        chip=settings.chip.model,
        color_order=settings.general.color_order.upper(),
        led_count=settings.led_count,
        segments=len(kept) + len(draft.new_segments()),
        signal=await _async_signal(hass, settings),
    )


async def _async_signal(hass: HomeAssistant, settings: Settings) -> str:
    if settings.chip.pulses:
        return await async_words(hass, f"signal_{settings.advanced.one_pulse}")
    megahertz = f"{settings.advanced.clock_hz / 1e6:g}"
    return await async_words(hass, "signal_clock", megahertz=megahertz)
