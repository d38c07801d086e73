"""What Home Assistant does to a strip as a whole: disabling devices, and a backup."""

from hypothesis.stateful import rule

from custom_components.spi_led_strip.backup import async_pre_backup
from homeassistant.config_entries import RELOAD_AFTER_UPDATE_DELAY
from homeassistant.helpers import device_registry as dr, entity_registry as er
from tests.support.strip import BLUE

from .disk_checks import reports_of_copy
from .draws import LIGHTS, NUMBERS, STRIPS, one_of
from .house_rules import EditRules


class DeviceRules(EditRules):
    def _set_disabled(self, entity_id, by):
        hass = self.house.hass
        device_id = er.async_get(hass).async_get(entity_id).device_id
        devices = dr.async_get(hass)
        self.house.do(lambda: devices.async_update_device(device_id, disabled_by=by))

    def _enable(self, entity_id):
        self._set_disabled(entity_id, None)
        self.house.wait(RELOAD_AFTER_UPDATE_DELAY + 1)  # for its entities to come back
        self.changed_at = self.house.now

    @rule(light=LIGHTS, then=one_of(["nothing", "reload", "restart", "turn on"]))
    def disable_a_light_for_a_while(self, light, then):
        self.come_to_rest()
        house, (strip, light), began = self.house, self.pick(light), self.house.now
        leds, scenes = strip.leds_of(light), strip.scenes.values()
        leds = [x for x in leds if x not in self.indicated(strip)]
        turns_on = then == "turn on" and light != strip.light

        self._set_disabled(light, dr.DeviceEntryDisabler.USER)
        if turns_on:  # The strip's light still reaches it, also after a reload.
            self.call(
                strip, "light.turn_on", strip.light, rgb_color=BLUE, brightness=255
            )
        if turns_on or then == "reload":
            house.finish(strip.reload())
        elif then == "restart" and not (house.disk.is_full or house.relay.is_away):
            house.stop()
            house.start()
        house.wait(3)
        if not house.senders.are_heard and not turns_on:
            assert not strip.leds[leds].any(), "a disabled device stays lit"
        if light == strip.light:
            assert {*map(strip.state, scenes)} <= {"unavailable"}
        self._enable(light)
        if self.nothing_intervenes(strip, began):
            assert strip.state(light) == ("on" if turns_on else "off")

    @rule(strip=STRIPS, number=NUMBERS)
    def disable_an_indicator_for_a_while(self, strip, number):
        self.come_to_rest()
        strip = self.house.strips[strip]
        if switches := strip.indicators:
            switch = switches[number % len(switches)]
            self._set_disabled(switch, dr.DeviceEntryDisabler.USER)
            self.house.wait(1)
            self.check_wire(strip)  # to which it is now as if it were switched off
            self._enable(switch)

    @rule()
    def take_a_backup(self):
        house = self.house
        house.finish(async_pre_backup(house.hass))
        if self.is_at_rest and not (house.disk.is_full or house.senders.are_heard):
            for strip in house.strips:
                copied = reports_of_copy(house, strip)
                assert copied == strip.reports(), "a backup misses a change"
