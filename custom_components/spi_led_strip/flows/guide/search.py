"""Finds a strip's channels and their order, one lit channel at a time."""

from enum import StrEnum
from typing import Any

from ...settings.choices import OnePulse
from ...settings.options import Advanced
from ...settings.strip import Settings
from ...strip.wire.chips import CHIPS, Chip

MIXED, NOTHING = "mixed", "nothing"

_COLORS = {"red": "r", "green": "g", "blue": "b"}
# The die that each answer names, by the number of channels.
_DIES = {
    3: _COLORS,
    4: _COLORS | {"white": "w"},
    5: _COLORS | {"warm_white": "w", "cool_white": "c"},
}
_SLOW_CLOCK_HZ = 1_000_000


class Outcome(StrEnum):
    """What an answer led to. The values are keys of the texts that say so."""

    FIRST = "look_first"
    NEXT = "look_next"
    NO_SUCH_ORDER = "look_no_such_order"
    OTHER_CHIP = "look_other_chip"
    NOISE = "look_noise"
    DARK = "look_dark"


class Search:
    """A chip and a signal to try, and the colour orders that are still possible."""

    _orders: list[str]

    def __init__(self, chip: str, color_order: str) -> None:
        self.outcome = Outcome.FIRST
        self.other_signal = False
        self._chips = _one_of_each_kind(chip)
        self._first_chip, self._likely_order = chip, color_order
        self._start_over()

    @property
    def chip(self) -> str:
        """Return the key of the chip that is being tried."""
        return self._chips[0]

    @property
    def color_order(self) -> str:
        """Return the likeliest order, which is the only one once it is found."""
        return self._orders[0]

    @property
    def found(self) -> bool:
        """Return whether the order is known."""
        return len(self._orders) == 1

    @property
    def answers(self) -> list[str]:
        """Return what the owner may see."""
        return [*self._dies, MIXED, NOTHING]

    @property
    def die(self) -> str:
        """Return the die of the channel in question, in the likeliest order."""
        return self.color_order[self._channel]

    @property
    def expected(self) -> str:
        """Return the answer that the likeliest order would bring."""
        return next(seen for seen, die in self._dies.items() if die == self.die)

    def take(self, seen: str) -> None:
        """Narrow the orders down, or go on to another chip or signal."""
        if seen in self._dies:
            die, channel = self._dies[seen], self._channel
            self._orders = [order for order in self._orders if order[channel] == die]
            self.outcome = Outcome.NEXT if self._orders else Outcome.NO_SUCH_ORDER
        elif seen == MIXED:
            self._next_chip()
            self.outcome = Outcome.OTHER_CHIP
            # If none fits, the signal may be at fault.
            if self.chip == self._first_chip:
                self.other_signal, self.outcome = not self.other_signal, Outcome.NOISE
        else:
            self.other_signal, self.outcome = not self.other_signal, Outcome.DARK
            # Any one-wire chip lights for any other's frames. A clocked one need not.
            if not (self.other_signal or CHIPS[self.chip].pulses):
                self._next_chip()
        if self.outcome is not Outcome.NEXT:
            self._start_over()

    @property
    def _dies(self) -> dict[str, str]:
        return _DIES[CHIPS[self.chip].channels]

    @property
    def _channel(self) -> int:
        """Return the first place on the wire at which the possible orders differ."""
        dies = zip(*self._orders, strict=True)
        return next(place for place, there in enumerate(dies) if len(set(there)) > 1)

    def _next_chip(self) -> None:
        self._chips.append(self._chips.pop(0))

    def _start_over(self) -> None:
        chip = CHIPS[self.chip]
        self._orders = sorted(
            chip.color_orders,
            key=lambda order: (order != self._likely_order, order != chip.color_order),
        )


def other_signal(settings: Settings) -> dict[str, Any]:
    """Return the option to try on LEDs that do not follow: a pulse, or a clock."""
    advanced = settings.advanced
    if settings.chip.pulses:
        is_long = advanced.one_pulse == OnePulse.LONG
        return {Advanced.one_pulse.key: OnePulse.SHORT if is_long else OnePulse.LONG}
    slowest, _ = settings.chip.clock_range
    slower = _SLOW_CLOCK_HZ if advanced.clock_hz > _SLOW_CLOCK_HZ else slowest
    return {Advanced.clock_hz.key: slower}


def _one_of_each_kind(first: str) -> list[str]:
    """Return a chip, then the nearest on its kind of wire for each other LED's size."""
    own = CHIPS[first]

    def distance(key: str) -> tuple[int, ...]:
        chip = CHIPS[key]
        return (
            key != first,
            abs(_size(chip) - _size(own)),
            chip.channels,
            (chip.volts > 5) != (own.volts > 5),
            chip.pulses != own.pulses,
        )

    kinds: dict[int, str] = {}
    for key in sorted(CHIPS, key=distance):
        if bool(CHIPS[key].pulses) == bool(own.pulses):
            kinds.setdefault(_size(CHIPS[key]), key)
    return list(kinds.values())


def _size(chip: Chip) -> int:
    """Return the bytes that an LED takes out of a frame."""
    return chip.channels + chip.has_dimming
