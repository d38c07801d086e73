"""A strip's hardware and options, as typed values."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any, Self

from homeassistant.config_entries import ConfigEntry
from homeassistant.const import CONF_DEVICE
from homeassistant.util.color import color_temperature_to_rgb

from ..const import CONF_CHIP, CONF_LED_COUNT
from ..strip.device.network.address import Address, is_network
from ..strip.wire.chips import CHIPS
from .option import Hardware, Option, Section
from .options import Advanced, Color, General, Live, Room, Supply, WhiteBalance

# In an entry's data, if its receiver answered as a WLED at set-up.
CONF_IS_WLED = "is_wled"


def color_of_temperature(kelvin: int) -> tuple[int, ...]:
    """Return the colour of a temperature, be it a light's or a die's."""
    return tuple(map(round, color_temperature_to_rgb(kelvin)))


class Settings:
    """The hardware and options of one strip, with the defaults filled in."""

    def __init__(self, data: Mapping[str, Any], options: Mapping[str, Any]) -> None:
        self.device: str = data[CONF_DEVICE]
        self.led_count: int = data[CONF_LED_COUNT]
        self.address = Address.parse(self.device) if is_network(self.device) else None
        self.is_wled: bool = data.get(CONF_IS_WLED, False)
        self.chip_key: str = data[CONF_CHIP]
        chip = CHIPS[self.chip_key]
        chip = chip.behind_receiver() if self.address else chip
        self.hardware = Hardware(self.device, chip, self.led_count)
        self._stored = options
        self.general = General(self.hardware, options)
        self.room = Room(self.hardware, options)
        self.color = Color(self.hardware, options)
        self.white_balance = WhiteBalance(self.hardware, options)
        self.supply = Supply(self.hardware, options)
        self.live = Live(self.hardware, options)
        self.advanced = Advanced(self.hardware, options)
        self.sections = [x for x in vars(self).values() if isinstance(x, Section)]
        self.chip = replace(
            self.hardware.chip,
            volts=self.supply.volts,
            channel_ma=self.supply.channel_ma,
        )

    @classmethod
    def of(cls, entry: ConfigEntry) -> Self:
        """Return an entry's settings as they stand now."""
        return cls(entry.data, entry.options)

    @property
    def die_kelvins(self) -> list[int]:
        """Return the temperature of each white die that has one, warm first."""
        if self.chip.channels == 5:
            return [self.color.warm_white, self.color.cool_white]
        return [self.color.white] if self.color.white else []

    def as_dict(self) -> dict[str, Any]:
        """Return each option that applies, by its key."""
        return {option.key: value for option, value in self._values()}

    def options_for(self, other: Hardware) -> dict[str, Any]:
        """Return the options that the user changed and that suit other hardware too."""
        if other.chip.model == self.chip.model:
            # Those of a wire are kept while they do not apply, for a move back to it.
            outdated = {
                option.key
                for option, value in self._values()
                if value == option.read(self.hardware, {}) != option.read(other, {})
            }
            return {k: v for k, v in self._stored.items() if k not in outdated}
        return {
            option.key: value
            for option, value in self._values()
            if value != option.read(self.hardware, {}) and option.allows(value, other)
        }

    def _values(self) -> list[tuple[Option[Any], Any]]:
        options = (option for section in self.sections for option in section.options())
        return [(x, x.read(self.hardware, self._stored)) for x in options]
