"""A strip that its owner moves between a wire and a receiver on the network."""

import asyncio

import numpy as np
from pytest_homeassistant_custom_component.common import MockConfigEntry

from tests.support.datasheets import Shown, supply_of
from tests.support.receivers import Receiver

from .senders import HOSTS
from .strip import HouseStrip


class MovableStrip(HouseStrip):
    """Its frames are those of both outputs, in the order in which they came."""

    def __init__(self, hass, entry, device):
        super().__init__(hass, entry, device)
        self.receiver, self._received = Receiver(), 0
        MockConfigEntry(domain="wled", data={"host": self.receiver.host}).add_to_hass(
            hass
        )

    @property
    def is_remote(self):
        return self.entry.data["device"] != str(self.device.path)

    async def move(self):
        device = str(self.device.path) if self.is_remote else self.receiver.address
        step = await self.reconfigure(device=device)
        assert step.get("reason") == "reconfigure_successful", step

    async def change_address(self):
        """Move the receiver, and have the WLED integration find it."""
        receiver, entries = self.receiver, self.hass.config_entries
        receiver.switch_off()
        receiver.host = HOSTS[receiver.host == HOSTS[0]]
        receiver.switch_on()
        (wled,) = entries.async_entries("wled")
        entries.async_update_entry(wled, data={"host": receiver.host})
        await asyncio.sleep(0)
        await self.hass.async_block_till_done()
        assert self.entry.data["device"] in (receiver.address, str(self.device.path))

    def receive(self, now):
        """Take the frames that have arrived, which carry no time of their own."""
        arrived = self.receiver.frames[self._received :]
        self._received += len(arrived)
        # Just after a move, the output that was left has had its frames first.
        frames = self.frames if self.is_remote else self._frames
        _, channel_ma, dark_ma = supply_of(self._chip)
        for data in arrived:
            light = np.array(list(data)).reshape(self.led_count, 3) / 255
            milliamps = round(channel_ma * light.sum() + dark_ma * len(light), 9)
            asleep = np.zeros(self.led_count, bool)
            frames.append(Shown(light, asleep, milliamps, data, now))

    def break_output(self, good_writes):
        if self.is_remote:
            self.receiver.switch_off()
        else:
            super().break_output(good_writes)

    def mend_output(self):
        if not self.is_remote:
            return super().mend_output()
        self.receiver.switch_on()
        return 8
