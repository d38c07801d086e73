"""What a bug report needs to know about a strip."""

from typing import Any

from homeassistant.config_entries import ConfigEntryState
from homeassistant.core import HomeAssistant
from homeassistant.helpers.redact import async_redact_data

from .coordinator import StripConfigEntry, StripCoordinator
from .settings.options import Live
from .settings.strip import Settings
from .strip.device.host import find_devices, read_buffer_size

# Reaches past the longest reset that leads a one-wire frame.
_FRAME_START_BYTES = 192


async def async_get_config_entry_diagnostics(
    hass: HomeAssistant, entry: StripConfigEntry
) -> dict[str, Any]:
    """Describe a strip, even one that could not start."""
    loaded = entry.state is ConfigEntryState.LOADED
    return {
        "settings": async_redact_data(
            {**entry.data, **Settings.of(entry).as_dict()}, [Live.senders.key]
        ),
        "segments": [{"name": s.title, **s.data} for s in entry.subentries.values()],
        "devices_found": await hass.async_add_executor_job(find_devices),
        "buffer_size": await hass.async_add_executor_job(read_buffer_size),
        **(_running(entry.runtime_data) if loaded else {"last_error": entry.reason}),
    }


def _running(coordinator: StripCoordinator) -> dict[str, Any]:
    faults = coordinator.faults
    return {
        "available": faults.present is None,
        "last_error": faults.last and f"{faults.last[0].isoformat()} {faults.last[1]}",
        "presets": coordinator.presets.describe(),
        "live_input": coordinator.live and coordinator.live.describe(),
        "readings": coordinator.data._asdict(),
        "frames": coordinator.frame_statistics(),
        "last_frame_start": coordinator.frame[:_FRAME_START_BYTES].hex(" ", -4),
    }
