"""Seeded walks through commands, edits, reloads, restarts and faults."""

from contextlib import suppress
import errno
import random
import re

import numpy as np
import pytest

from homeassistant.exceptions import HomeAssistantError
from tests.support.datasheets import output_for
from tests.support.strip import BLUE, GREEN, RED, WHITE, close_to
from tests.support.watcher import Watcher

LEDS = 24


class Walk:
    def __init__(self, strip, timeline, seed):
        self.strip, self.timeline, self.luck = strip, timeline, random.Random(seed)
        # A painted light reports an average, so only its other LEDs can be compared.
        self.painted = np.zeros(LEDS, bool)

    def leds_of(self, light):
        dark_gaps = self.strip.entry.options["gaps"] == "dark" and self.strip.segments
        if light == self.strip.light and not dark_gaps:
            return np.arange(LEDS)
        if light == self.strip.light:
            return np.concatenate([self.leds_of(one) for one in self.strip.segments])
        data = self.strip.subentry(light).data
        more = [int(led) for led in re.findall(r"\d+", data.get("more_leds", ""))]
        runs = [(data["first_led"], data["last_led"]), *([more] if more else [])]
        return np.concatenate([np.arange(min(run) - 1, max(run)) for run in runs])

    def any_light(self):
        return self.luck.choice([self.strip.light, *self.strip.segments * 2])

    def any_range(self):
        first = self.luck.randint(1, LEDS)
        last = min(LEDS, first + self.luck.randint(0, 6))
        more = self.luck.randint(2, LEDS)
        return {
            "more_leds": self.luck.choice([None, f"{more}-{more - 1}"]),
            "mirror": self.luck.random() < 0.3,
            "first_led": first,
            "last_led": last,
            "reverse": self.luck.random() < 0.5,
        }

    async def command(self):
        luck, light = self.luck, self.any_light()
        color = luck.choice([RED, GREEN, BLUE, WHITE, (255, 120, 10)])
        action, data = luck.choice(
            [
                ("light.turn_off", {}),
                ("light.turn_on", {}),
                ("light.turn_on", {"brightness": luck.randint(1, 255)}),
                ("light.turn_on", {"rgb_color": color}),
                ("light.turn_on", {"rgb_color": color, "effect": "off"}),
                ("light.turn_on", {"effect": "rainbow"}),
                ("light.turn_on", {"flash": "short"}),
                ("show_progress", {"value": 50, "duration": 0.7}),
                ("wipe", {"state": luck.random() < 0.5, "style": "from_center"}),
                ("set_gradient", {"colors": [color, WHITE]}),
            ]
        )
        if action == "set_gradient" or {"rgb_color", "effect"} & data.keys():
            self.painted[self.leds_of(light)] = action == "set_gradient"
        await self.strip.call(action, light, **data, transition=luck.choice([0, 0.5]))

    async def scene(self):
        """Recall a snapshot of all lights after some plain commands."""
        strip, luck = self.strip, self.luck
        lights = [strip.light, *strip.segments]
        # No state holds a pattern, an effect's progress, or what a lit gap shows.
        for light in lights[1:] or lights:
            if self.painted[self.leds_of(light)].any() or strip.attributes(light)[
                "effect"
            ] not in (None, "off"):
                await strip.on(light, GREEN)
                self.painted[self.leds_of(light)] = False
        in_segments = sum(len(self.leds_of(light)) for light in strip.segments)
        if 0 < in_segments < len(self.leds_of(strip.light)):
            lights = strip.segments
            if strip.attributes()["effect"] not in (None, "off") or self.painted.any():
                return
        before, recall = strip.shown.data, await strip.snapshot()
        for _ in range(luck.randint(1, 4)):
            light = luck.choice(lights)
            if luck.random() < 0.3:
                await strip.off(light)
                continue
            data = {
                "color": luck.choice([RED, BLUE]),
                "brightness": luck.randint(1, 255),
            }
            await strip.on(
                light, **dict(luck.sample([*data.items()], luck.randint(0, 2)))
            )
        await recall()
        assert strip.shown.data == before

    async def edit(self):
        strip, luck = self.strip, self.luck
        if not strip.segments or luck.random() < 0.5:
            await strip.add_segment(f"S{luck.randrange(10**6)}", **self.any_range())
        elif luck.random() < 0.6:
            await strip.edit_segment(luck.choice(strip.segments), **self.any_range())
        else:
            await strip.remove_segment(luck.choice(strip.segments))

    async def reload(self):
        await self.command()
        await self.strip.reload()

    async def restart(self):
        await self.strip.restart()

    async def power_cut(self):
        await self.timeline.advance(10)
        await self.strip.restart(power_cut=True)

    async def fault(self):
        device = self.strip.device
        device.write_error, device.good_writes_left = errno.EIO, self.luck.randint(0, 2)
        with suppress(HomeAssistantError):
            await self.command()
        await self.timeline.advance(self.luck.uniform(0, 3))
        device.heal()
        await self.timeline.advance(2)

    def check(self, cells):
        strip = self.strip
        lit = strip.leds.any(axis=1)
        assert (strip.shown.asleep == ~lit).all()
        assert [not cell[3] for cell in cells] == lit.tolist()
        assert strip.state() == ("on" if lit.any() else "off")
        for light in strip.segments or [strip.light]:
            leds, state = self.leds_of(light), strip.attributes(light)
            assert set(lit[leds]) == {strip.state(light) == "on"}
            if strip.state(light) == "off" or self.painted[leds].any():
                continue
            if state["effect"] == "off":
                color = output_for(state["rgb_color"], state["brightness"])
                assert all(led == close_to(color) for led in strip.leds[leds])
            else:  # Every hue of the rainbow has one channel at full.
                peak = output_for(WHITE, state["brightness"])[0]
                assert all(led.max() == close_to(peak) for led in strip.leds[leds])


@pytest.mark.parametrize("seed", range(2))
@pytest.mark.parametrize("role", ["group", "master"])
@pytest.mark.parametrize("gaps", ["lit", "dark"])
async def test_leds_preview_and_entities_agree_after_each_step(
    hass, add_strip, timeline, hass_ws_client, seed, role, gaps
):
    strip = await add_strip(
        leds=LEDS,
        segments=[(1, 5, "22-20"), (10, 16, "reversed")],
        frame_rate=5,
        strip_light=role,
        gaps=gaps,
    )
    watcher = await Watcher.start(await hass_ws_client(hass), strip.light)
    walk = Walk(strip, timeline, f"{seed} {role} {gaps}")
    steps = [
        walk.scene,
        walk.edit,
        walk.reload,
        walk.restart,
        walk.power_cut,
        walk.fault,
    ]
    for step in walk.luck.choices([walk.command, *steps], [9, 6, 4, 1, 1, 1, 2], k=60):
        await step()
        await timeline.advance(1.4)
        walk.check(await watcher.cells())
