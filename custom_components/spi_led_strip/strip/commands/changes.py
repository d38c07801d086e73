"""What a batch of commands did, for the renderer to act out."""

from dataclasses import dataclass, field
from typing import NamedTuple

from ..state.fade import Fade
from ..state.look import Look
from .command import Command, TurnOff, overlay_timing


class Step(NamedTuple):
    """One command, with the looks of the parts that it reached as it left them."""

    light_id: str
    command: Command
    looks: dict[str, Look]


@dataclass
class Changes:
    """The steps in order, and the fade of each part that was commanded."""

    steps: list[Step] = field(default_factory=list)
    fades: dict[str, Fade] = field(default_factory=dict)

    def extend(self, later: Changes) -> None:
        """Add later changes, so that all are acted out as one."""
        self.steps += later.steps
        for id_, fade in later.fades.items():
            self.fades[id_] = fade.after(self.fades.get(id_))

    def shows_overlay(self) -> bool:
        """Return whether a step makes an overlay that no later one turns off."""
        covered: set[str] = set()
        for _, command, looks in self.steps:
            if overlay_timing(command):
                covered |= looks.keys()
            elif isinstance(command, TurnOff):
                covered -= looks.keys()
        return bool(covered)
