"""What a batch of commands did, for the renderer to act out."""

from dataclasses import dataclass, field
from typing import NamedTuple

from .commands import Command, Sweep, TurnOff, overlay_timing
from .look import Look


class Step(NamedTuple):
    """One command, with the looks of the parts that it reached as it left them."""

    light_id: str
    command: Command
    looks: dict[str, Look]


class Fade(NamedTuple):
    """The seconds that a part takes to its new look.

    What no command named is None, and a fade of it that is under way runs on.
    """

    light_id: str  # along which it sweeps, if it does
    brightness: float | None = None
    picture: float | None = None
    sweep: Sweep | None = None

    @property
    def of_brightness(self) -> float:
        """Return the seconds for a brightness that changes, named or not."""
        return (self.picture or 0) if self.brightness is None else self.brightness

    @property
    def of_picture(self) -> float:
        """Return the seconds for a picture that changes, named or not."""
        return (self.brightness or 0) if self.picture is None else self.picture

    def after(self, earlier: Fade | None) -> Fade:
        """Return the one fade that does for two commands."""
        if earlier is None:
            return self
        return Fade(
            self.light_id,
            earlier.brightness if self.brightness is None else self.brightness,
            earlier.picture if self.picture is None else self.picture,
            self.sweep,
        )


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
