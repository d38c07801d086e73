"""A strip in use gets another output, address or length, or shows the guide."""

from hypothesis import strategies as st
from hypothesis.stateful import rule

from tests.support.strip import fill

from . import draws
from .draws import LIGHTS, one_of
from .house_rules import EditRules

_ENTRIES_SAVED_AFTER = 1.1  # seconds


class HardwareRules(EditRules):
    def _move(self, change):
        desk, began = self.house.desk, self.house.now
        before = desk.reports()
        self._edit(desk, change)
        if self.is_at_rest and self.nothing_intervenes(desk, began):
            assert desk.reports() == before, "a move changes a light"

    @rule(output=draws.OUTPUTS)
    def move_the_desk(self, output):
        desk, began = self.house.desk, self.house.now
        left, was_driven = desk.output, desk.is_driven and self.is_at_rest
        if output == left:
            return
        self._move(desk.move(output))
        receiver = desk.receivers.get(left)
        if receiver and was_driven and self.nothing_intervenes(desk, began):
            assert not (receiver.frames and any(receiver.shown)), "LEDs are left lit"
            assert left == "ddp" or not receiver.streaming, "a stream is not ended"

    @rule(release=one_of([True, True, False]), turns_off=st.booleans())
    def release_the_receiver_when_dark(self, release, turns_off):
        house, desk = self.house, self.house.desk
        if not desk.is_remote:
            return
        self.set_an_option(1, {"release_when_dark": release})
        if turns_off:
            self.turn_off((1, 0), 0)
            self.come_to_rest()
            began, is_dark = house.now, not self.indicated(desk)
            house.wait(3.1)
            frames = desk.record()
            house.wait(1.1)
            if release and is_dark and self.nothing_intervenes(desk, began):
                assert not frames(), "a dark strip holds its receiver"

    @rule()
    def give_the_receiver_another_address(self):
        if not self.house.disk.is_full:  # A restart would bring the old one back.
            self._move(self.house.desk.change_address())
            self.house.wait(_ENTRIES_SAVED_AFTER)

    @rule(led_count=one_of([21, 24, 14]), cut=one_of([True, True, False]))
    def change_the_length(self, led_count, cut):
        house, hall = self.house, self.house.hall
        if house.disk.is_full:  # A restart would undo it, and leave LEDs out of reach.
            return
        subentries = [*hall.entry.subentries]

        async def answer():
            step = await hall.reconfigure(led_count=led_count, cut_segments=cut)
            if step["type"] == "form":  # It would cut a segment, or leave none of it.
                assert led_count < hall.led_count, step
                hall.hass.config_entries.flow.async_abort(step["flow_id"])
            else:
                assert hall.led_count == led_count, step

        self._edit(hall, answer())
        assert [*hall.entry.subentries] == subentries, "a segment is lost"
        house.wait(_ENTRIES_SAVED_AFTER)

    @rule(
        meanwhile=one_of(["nothing", "reload", "turn on", "turn off", "flip"]),
        light=LIGHTS,
        data=draws.TURN_ONS,
        waits=st.booleans(),
    )
    def open_the_guide_and_close_it(self, meanwhile, light, data, waits):
        house, hall, began = self.house, self.house.hall, self.house.now
        flows, before = hall.hass.config_entries.flow, hall.reports()
        step = house.finish(hall.begin_reconfigure())
        answers = fill(step["data_schema"], {"guided": True})
        step = house.finish(flows.async_configure(step["flow_id"], answers))
        assert step["step_id"] == "look", step
        if self.nothing_intervenes(hall, began):
            assert not step["errors"], step
            lit = hall.leds.any(axis=1).tolist()
            assert lit == [True] * 12 + [False] * 12, "the guide is not what shows"

        if meanwhile == "reload":
            house.finish(hall.reload())
        elif meanwhile == "turn on":
            self.turn_on(light, data)
        elif meanwhile == "turn off":
            self.turn_off(light, 0)
        elif meanwhile == "flip":
            house.do(house.relay.flip_by_hand)
        house.wait(12 * waits)
        house.do(flows.async_abort, step["flow_id"])
        is_untouched = meanwhile in ("nothing", "reload") and self.is_at_rest
        if is_untouched and self.nothing_intervenes(hall, began):
            assert hall.reports() == before, "the guide changes a light"
