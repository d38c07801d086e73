"""Lights of both strips that are called as one line."""

from itertools import pairwise

from hypothesis import strategies as st
from hypothesis.stateful import rule
import numpy as np

from tests.support.strip import BLUE, RED

from . import draws
from .draws import LIGHTS, one_of
from .house_rules import EditRules
from .light_rules import PresetRules
from .strip import SavedPreset

_LINES = st.lists(LIGHTS, min_size=2, max_size=3)
_CALLS = draws.PAINTINGS.filter(lambda x: x[0] != "set_pixels") | one_of(
    [
        ("set_effect", {"effect": "rainbow"}),
        ("set_effect", {"effect": "breathe", "speed": 200}),
        ("set_effect", {"effect": "rainbow", "duration": 0.7}),
        ("wipe", {"state": True, "transition": 0.5}),
        ("wipe", {"state": False, "transition": 0.5, "style": "from_center"}),
    ]
)
# One effect changes only along the line, and the other only in time.
_EFFECTS = {
    "still": {"colors": [RED, BLUE], "intensity": 50},
    "breathe": {"colors": [RED], "intensity": 50},
}


class LineRules(PresetRules, EditRules):
    @rule(lights=_LINES, call=_CALLS)
    def call_as_one(self, lights, call):
        picked, (action, data) = dict(self.pick(x)[::-1] for x in lights), call
        for strip in picked.values():
            strip.was_painted |= action in ("set_gradient", "show_progress")
        self.call(self.house.hall, action, [*picked], as_one=True, **data)

    @rule(
        effect=one_of([*_EFFECTS]),
        backwards=st.booleans(),
        then=one_of(["reload", "restart", "presets", "speed"]),
    )
    def keep_one_picture(self, effect, backwards, then):
        self.come_to_rest()
        house, began = self.house, self.house.now
        line = [(y, x) for x in house.strips for y in x.segments or [x.light]]
        line = line[::-1] if backwards else line
        if house.callers.way == "area":
            line.sort()
        lights, data = [light for light, _ in line], _EFFECTS[effect] | {"as_one": True}
        if not self.call(house.hall, "set_effect", lights, effect=effect, **data):
            return
        house.wait(0.7)
        if then == "reload":
            house.finish(house.desk.reload())
        elif then == "restart" and not house.disk.is_full:
            self.restart(power_cut=False, relay="stays")
            began = max(began, self.fault_at + 1e-3)
        elif then == "presets" and self._change_presets(
            house.hall, "save_preset", lights, name="Film"
        ):
            for strip in house.strips:
                leds = [z for x, y in line if y is strip for z in strip.leds_of(x)]
                strip.presets["Film"] = SavedPreset(leds)
            self.call(house.hall, "light.turn_on", lights, rgb_color=BLUE)
            self.call(house.hall, "light.turn_on", lights, effect="Film")
        elif then == "speed":
            for light, strip in line:
                self.act(strip.set_speed(light, 250))
        self.come_to_rest()
        if all(self.nothing_intervenes(strip, began) for strip in house.strips):
            reds = [np.array(house.finish(x.pixels(y)))[:, 0] for y, x in line]
            _check_one_picture(effect, reds)


def _check_one_picture(effect, reds):
    """Take how red each light's LEDs are."""
    if effect == "still":
        assert (reds[0].max(), reds[-1].min()) == (255, 0), reds
        assert all(a.min() >= b.max() for a, b in pairwise(reds)), reds
    else:
        assert np.ptp(np.concatenate(reds)) <= 1, f"the lights are out of step: {reds}"
