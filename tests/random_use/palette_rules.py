"""The home's own palettes. Each has one colour, so that the wire tells which plays."""

from hypothesis import strategies as st
from hypothesis.stateful import rule

from homeassistant.exceptions import HomeAssistantError

from . import draws
from .draws import LIGHTS, one_of
from .light_rules import LightRules

_NAMES = one_of(["Club", "Club", "Team"])


class PaletteRules(LightRules):
    def _change_palettes(self, action, **data):
        """Return whether the action says that the change is stored."""
        house = self.house
        try:
            house.finish(house.callers.call(action, **data))
        except HomeAssistantError:
            if house.disk.is_full:
                return False
            raise
        self.changed_at = house.now
        return True

    @rule(name=_NAMES, color=draws.COLORS)
    def save_palette(self, name, color):
        before, began = [x.reports() for x in self.house.strips], self.house.now
        if self._change_palettes("save_palette", name=name, colors=[color]):
            self.house.palettes[name] = color
        for strip, reports in zip(self.house.strips, before, strict=True):
            if self.is_at_rest and self.nothing_intervenes(strip, began):
                assert strip.reports() == reports, "saving a palette changes a light"

    @rule(name=_NAMES)
    def delete_palette(self, name):
        house, began = self.house, self.house.now
        before = [(strip.reports(), strip.leds) for strip in house.strips]
        if name not in house.palettes:
            return
        if not self._change_palettes("delete_palette", name=name):
            return
        del house.palettes[name]
        for strip, (reports, leds) in zip(house.strips, before, strict=True):
            for report in reports.values():
                report["style"] = [
                    "custom" if x == name else x for x in report["style"]
                ]
            if self.is_at_rest and self.nothing_intervenes(strip, began):
                assert strip.reports() == reports, "deleting a palette changes a light"
                assert (strip.leds == leds).all() or self.may_move(strip)

    @rule(light=LIGHTS, name=_NAMES, color=draws.COLORS, by_select=st.booleans())
    def play_a_palette(self, light, name, color, by_select):
        if name not in self.house.palettes:
            self.save_palette(name, color)
        if name not in self.house.palettes:  # The disk is full.
            return
        (strip, light), began = self.pick(light), self.house.now
        select = strip.style_entities(light)[2]
        if by_select:
            worked = self.call(strip, "select.select_option", select, option=name)
        else:
            worked = self.call(strip, "set_effect", light, effect="still", palette=name)
        if worked and self.nothing_intervenes(strip, began):
            assert strip.state(select) == name, "a command is lost"
