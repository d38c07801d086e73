"""What indicators remember, besides their settings."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

import voluptuous as vol

from ..storage.damage import Losses, about

_TIME = vol.Any(None, about(-1e12, 1e12, float))
_MEMORY = vol.Schema({"on": bool, "began": _TIME, "ends": _TIME}, required=True)


@dataclass(frozen=True)
class IndicatorMemory:
    """Its switch, and the span of a countdown whose entity tells only the end."""

    on: bool = True
    began: float | None = None
    # An appliance keeps correcting its estimate, which is no reason to write.
    ends: float | None = field(default=None, compare=False)


def dump_indicators(memories: Mapping[str, IndicatorMemory]) -> dict[str, Any]:
    """Return the stored form."""
    return {id_: dict(vars(memory)) for id_, memory in memories.items()}


def load_indicators(data: Any, losses: Losses) -> dict[str, IndicatorMemory]:
    """Return what can be read of the stored form."""
    memories = {}
    for id_, stored in data.items():
        with losses.reading("an indicator"):
            memories[id_] = IndicatorMemory(**_MEMORY(stored))
    return memories
