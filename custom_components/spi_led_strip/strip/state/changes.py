"""What a batch of commands did, for the renderer to act out."""

from dataclasses import dataclass, field
from typing import NamedTuple

from .commands import Command
from .look import Look


class Step(NamedTuple):
    """One command, with the looks of the parts that it reached as it left them."""

    light_id: str
    command: Command
    looks: dict[str, Look]


@dataclass
class Changes:
    """The steps in order, and how long each commanded part takes to its new look."""

    steps: list[Step] = field(default_factory=list)
    fades: dict[str, float] = field(default_factory=dict)
