"""What happens around the lights: edits, restarts, streams and things that fail."""

import asyncio

from hypothesis import strategies as st
from hypothesis.stateful import rule

from homeassistant.exceptions import HomeAssistantError

from . import draws
from .draws import LIGHTS, STRIPS, one_of
from .light_rules import LightRules
from .relay import MOODS
from .senders import HOSTS
from .strip import SavedPreset


class EditRules(LightRules):
    def _unnoticed(self, strip, change):
        """Make a change that neither the reports nor the LEDs may show."""
        before, leds, frames = strip.reports(), strip.leds, strip.record()
        effects = {report["effect"] for report in before.values()}
        # Under a master, no light reports an effect that runs in the gaps alone.
        still = ~strip.moving_leds(self.house.now)
        if not strip.is_limited:  # At the limit, such an effect dims the segments too.
            for light in strip.segments or [strip.light]:
                still[strip.leds_of(light)] = True
        moving = [led for led, x in self.indicated(strip).items() if x is None]
        still[moving], was_limited = False, strip.is_limited
        self.house.finish(change)
        if moving and (was_limited or strip.is_limited):
            still[:] = False  # At the limit, a step of a text dims all other LEDs.
        if self.is_at_rest:
            assert strip.reports() == before, "a reload changes a light"
            if effects <= {None, "off", "live", "still"} and strip.has_picture:
                for frame in frames():
                    assert (frame.light == leds)[still].all(), "a reload blinks"

    def _edit(self, strip, change):
        def switched():
            reports = {light: strip.report(light) for light in strip.segments}
            return {k: (x["state"], x["brightness"]) for k, x in reports.items()}

        before = switched()
        result = self.house.finish(change)
        self.changed_at = self.house.now
        # A preset that lands on other parts is in part shown as paint.
        strip.was_painted |= bool(strip.presets)
        if self.is_at_rest and not self.house.senders.are_heard:
            for light, now in switched().items():
                assert before.get(light, now) == now, f"an edit changes {light}"
        return result

    @rule(strip=STRIPS)
    def reload(self, strip):
        strip = self.house.strips[strip]
        self._unnoticed(strip, strip.reload())

    @rule(strip=STRIPS, option=draws.one_field_of(**draws.OPTIONS))
    def set_an_option(self, strip, option):
        strip = self.house.strips[strip]
        is_quiet = option.keys() <= draws.QUIET_OPTIONS.keys()
        (self._unnoticed if is_quiet else self._edit)(
            strip, strip.set_options(**option)
        )
        assert strip.entry.options | option == strip.entry.options

    @rule(light=LIGHTS, shape=draws.SEGMENTS)
    def add_or_edit_a_segment(self, light, shape):
        strip, light = self.pick(light)
        answers = dict(shape, first_led=(shape["first_led"] - 1) % strip.led_count + 1)
        last = answers["first_led"] + answers.pop("length") - 1
        answers["last_led"] = min(last, strip.led_count)

        async def answer():
            if light == strip.light:
                step = await strip.add_segment(f"S{next(self.numbers)}", **answers)
            else:
                step = await strip.edit_segment(light, **answers)
            if step["type"] == "form":  # It overlaps another.
                strip.hass.config_entries.subentries.async_abort(step["flow_id"])

        self._edit(strip, answer())

    @rule(light=LIGHTS)
    def remove_a_segment(self, light):
        strip, light = self.pick(light)
        if light != strip.light:
            self._edit(strip, strip.remove_segment(light))

    @rule(light=LIGHTS, name=draws.PRESET_NAMES, passes=st.integers(0, 6))
    def save_a_preset_as_a_reload_begins(self, light, name, passes):
        strip, light = self.pick(light)

        async def both():
            save = strip.call("save_preset", light, way="entity", name=name)
            saving = asyncio.create_task(save)
            for _ in range(passes):
                await asyncio.sleep(0)
            await asyncio.gather(strip.reload(), asyncio.wait([saving]))
            return saving.exception()

        error = self.house.finish(both())
        self.changed_at = self.house.now
        assert error is None or isinstance(error, HomeAssistantError), error
        if not error:
            strip.presets[name] = SavedPreset(strip.leds_of(light))

    @rule(power_cut=st.booleans(), relay=one_of(["stays", "opens", "opens, is late"]))
    def restart(self, power_cut, relay):
        house = self.house
        is_saved = self.disk_is_up_to_date() if power_cut else not house.disk.is_full
        if house.relay.is_away and not is_saved and relay == "stays":
            relay = "opens"  # Or LEDs may be lit that nothing can know of.
        is_saved &= self.is_at_rest and not house.senders.are_heard
        before = [strip.reports() for strip in house.strips]
        self.fault_at = house.now  # for the actions that it cuts short
        house.stop(power_cut=power_cut)
        if relay != "stays":
            house.relay.move(False)
        house.start(relay_is_late=relay == "opens, is late")
        if relay == "opens, is late":
            house.wait(5)
            house.finish(house.relay.load(house.hass))
        began = house.now + 1e-3
        self.come_to_rest()
        self.changed_at = house.now  # Lights may have come back on, and lost power.
        for strip, reports in zip(house.strips, before, strict=True):
            if is_saved and self.nothing_intervenes(strip, began):
                assert strip.reports() == reports, "a restart changes a light"


class StreamRules(LightRules):
    @rule(host=one_of(HOSTS), color=draws.COLORS)
    def stream(self, host, color):
        senders = self.house.senders
        if host not in senders.colors:  # A sender that is back at once is not new.
            self.house.wait(max(senders.heard_until - self.house.now, 0))
        senders.colors[host] = color
        self.house.wait(0.5)

    @rule(host=one_of(HOSTS))
    def stop_streaming(self, host):
        self.house.senders.stop(host)

    @rule(color=draws.COLORS, reload=st.booleans())
    def let_a_stream_pass(self, color, reload):
        house, began = self.house, self.house.now
        if house.senders.are_heard or not self.is_at_rest:
            return
        before = [strip.reports() for strip in house.strips]
        self.stream(HOSTS[0], color)
        house.wait(1)
        for strip in house.strips * reload:
            house.finish(strip.reload())
        house.senders.stop(HOSTS[0])
        self.come_to_rest()
        for strip, reports in zip(house.strips, before, strict=True):
            if self.nothing_intervenes(strip, began):
                assert strip.reports() == reports, "a stream leaves a light changed"


class TroubleRules(LightRules):
    @rule(steps=st.integers(2, 5), pause=one_of([0, 0.1, 1]))
    def hurry(self, steps, pause):
        self.hurried_steps, self.pause = steps, pause

    @rule(seconds=one_of([11, 8, 25]))
    def wait(self, seconds):
        house, began = self.house, self.house.now
        relay, strips = house.relay, [x for x in house.strips if x.is_on_relay]
        is_dark = strips and not any(map(self.indicated, strips))
        house.wait(seconds)
        is_dark = is_dark and not any(
            x.state() != "off" or self.indicated(x) for x in strips
        )
        has_worked = relay.worked_since(min(began, relay.moved_at))
        if is_dark and has_worked and self.is_at_rest and seconds > 20:
            assert not relay.closed, "the supply of dark strips stays on"

    @rule(mood=one_of(["prompt", "prompt", *MOODS]))
    def set_the_relay(self, mood):
        self.house.do(self.house.relay.set_mood, mood)

    @rule()
    def flip_the_relay(self):
        self.house.do(self.house.relay.flip_by_hand)

    @rule()
    def rename_the_relay(self):
        self.house.do(self.house.relay.rename)

    @rule(is_full=one_of([False, True, False]))
    def fill_the_disk(self, is_full):
        if self.house.disk.is_full:
            self.disk_full_at = self.house.now
        self.house.disk.is_full = is_full

    @rule(light=LIGHTS, data=draws.TURN_ONS, good_writes=st.integers(0, 2))
    def break_the_bus(self, light, data, good_writes):
        strip, light = self.pick(light)
        strip.break_output(good_writes)
        self.call(strip, "light.turn_on", light, **data)
        self.house.wait(1.5)
        self.house.wait(strip.mend_output())
        self.fault_at = self.house.now
