"""The home's own palettes. Each has one hue, so that the wire tells which plays."""

from contextlib import contextmanager

from hypothesis import strategies as st
from hypothesis.stateful import rule

from homeassistant.exceptions import HomeAssistantError
from tests.support.strip import BLUE, GREEN, RED

from . import draws
from .draws import LIGHTS, one_of
from .light_rules import LightRules
from .player import PLAYER

_NAMES = one_of(["Club", "Club", "Team"])
_COLORS = draws.COLORS | st.none()  # for the colour of the album that is playing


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

    @contextmanager
    def _changing_no_light(self):
        before, began = [x.reports() for x in self.house.strips], self.house.now
        yield
        for strip, reports in zip(self.house.strips, before, strict=True):
            if self.is_at_rest and self.nothing_intervenes(strip, began):
                assert strip.reports() == reports, "new colours change a light"

    @rule(name=_NAMES, color=_COLORS)
    def save_palette(self, name, color):
        if not (color or self.house.player.cover):
            self.play_an_album(RED)
        fields = {"colors": [color]} if color else {"source": PLAYER}
        with self._changing_no_light():
            if self._change_palettes("save_palette", name=name, **fields):
                self.house.palettes[name] = color

    @rule(cover=one_of([RED, GREEN, BLUE]))
    def play_an_album(self, cover):
        with self._changing_no_light():
            self.house.finish(self.house.player.play(self.house.hass, cover))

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

    @rule(light=LIGHTS, name=_NAMES, color=_COLORS, by_select=st.booleans())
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
