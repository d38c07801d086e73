"""What indicators remember, besides their settings."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

import voluptuous as vol

from ..storage.damage import Losses, about

_TIME = vol.Any(None, about(-1e12, 1e12, float))
_MEMORY = vol.Schema(
    {
        "on": bool,
        "began": _TIME,
        "ends": _TIME,
        vol.Optional("most"): _TIME,
        vol.Optional("left"): _TIME,
        vol.Optional("unit"): str,
    },
    required=True,
)


@dataclass(frozen=True)
class Span:
    """A countdown's run, in seconds."""

    began: float | None  # if the entity tells the end
    most: float | None  # if it tells the time left
    # An appliance keeps correcting its estimate, which is no reason to write.
    ends: float = field(compare=False)
    left: float | None = field(compare=False)  # when it last had a value

    @property
    def length(self) -> float:
        """Return the time that a full countdown stands for."""
        return self.ends - self.began if self.began else self.most or 0


@dataclass(frozen=True)
class IndicatorMemory:
    """Its switch, and what its entity does not tell."""

    on: bool = True
    span: Span | None = None
    unit: str | None = None  # of a bar whose settings name none


def dump_indicators(memories: Mapping[str, IndicatorMemory]) -> dict[str, Any]:
    """Return the stored form."""
    return {id_: _dump(memory) for id_, memory in memories.items()}


def load_indicators(data: Any, losses: Losses) -> dict[str, IndicatorMemory]:
    """Return what can be read of the stored form."""
    memories = {}
    for id_, stored in data.items():
        with losses.reading("an indicator"):
            memories[id_] = _load(_MEMORY(stored))
    return memories


def _dump(memory: IndicatorMemory) -> dict[str, Any]:
    known = {**(vars(memory.span) if memory.span else {}), "unit": memory.unit}
    always = {"on": memory.on, "began": None, "ends": None}
    return always | {key: x for key, x in known.items() if x is not None}


def _load(stored: dict[str, Any]) -> IndicatorMemory:
    span = None
    if ends := stored["ends"]:
        span = Span(stored["began"], stored.get("most"), ends, stored.get("left"))
    return IndicatorMemory(stored["on"], span, stored.get("unit"))
