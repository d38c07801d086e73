"""A master is a dimmer and a switch for the room as it is."""

from collections.abc import Mapping, Set

from ..state.look import Look, scaled_level
from .command import TurnOn


def levels_after(
    command: TurnOn, looks: Mapping[str, Look], were_lit: Set[str]
) -> dict[str, float]:
    """Return the parts that a master's turn-on reaches, each with its new level."""
    if command.recolors:
        return {id_: command.brightness or look.level for id_, look in looks.items()}

    if lit := {id_ for id_, look in looks.items() if look.on}:
        reached = lit if command.brightness and not command.sweep else looks.keys()
    else:
        reached = (looks.keys() & were_lit) or looks.keys()
    levels = {id_: look.level for id_, look in looks.items() if id_ in reached}
    if not command.brightness:
        return levels
    brightest = max(levels.values())
    return {
        id_: scaled_level(level, brightest, command.brightness)
        for id_, level in levels.items()
    }
