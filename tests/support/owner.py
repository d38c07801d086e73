"""Someone with a phone beside a strip of which the forms have been told nothing."""

import numpy as np

_NAMES = {"": "dark", "r": "red", "g": "green", "b": "blue", "bgr": "white"}


class Browser:
    """Subscribes to a form's preview anew for each change, as the frontend does."""

    def __init__(self, client, timeline):
        self.client, self._timeline, self._subscription = client, timeline, None

    async def send(self, step, **typed):
        await self.client.send_json_auto_id(
            {
                "type": f"{step['preview']}/start_preview",
                "flow_id": step["flow_id"],
                "flow_type": "config_flow",
                "user_input": typed,
            }
        )

    async def preview(self, step, **typed):
        """Return the preview's row, or the command's error."""
        await self.leave()
        await self.send(step, **typed)
        if not (reply := await self.client.receive_json())["success"]:
            return reply["error"]
        self._subscription = reply["id"]
        row = (await self.client.receive_json())["event"]
        await self._timeline.settle()
        return row

    async def leave(self):
        if self._subscription:
            await self.client.send_json_auto_id(
                {"type": "unsubscribe_events", "subscription": self._subscription}
            )
            await self.client.receive_json()
            self._subscription = None


class Leds:
    """Takes its bytes off any frame. LEDs past the frame's end keep what they had."""

    def __init__(self, device, order, count, kind="one_wire", follows=lambda _: True):
        self.order, self.count, self.most_ma = order, count, 0
        self._device, self._kind, self._follows = device, kind, follows
        self._values = np.zeros(count * len(order))
        self._read = 0
        whites = {"w": "warm_white", "c": "cool_white"}
        self._names = _NAMES | (whites if len(order) == 5 else {"w": "white"})

    def sees(self):
        for transfer in self._device.transfers[self._read :]:
            self._read += 1
            if self._follows(transfer):
                values = self._values_in(transfer.data)[: len(self._values)]
                self._values[: len(values)] = values
                self.most_ma = max(self.most_ma, self._values.sum() * 20 / 255)
        lit = (
            sorted(die for die, value in zip(self.order, led, strict=True) if value)
            for led in self._values.reshape(self.count, -1)
        )
        return [self._names.get("".join(dies), "other") for dies in lit]

    def says(self):
        seen = set(self.sees()[:12])
        return "mixed" if len(seen) > 1 else seen.pop().replace("dark", "nothing")

    def _values_in(self, data):
        data = np.frombuffer(data, np.uint8)
        if self._kind == "ws2801":
            return data
        if self._kind == "one_wire":
            return np.packbits(pulses_in(data) > 1)
        words = data[4 : len(data) // 4 * 4].reshape(-1, 4)
        words = words[np.logical_and.accumulate(words[:, 0] >= 0xA0)]
        return (words[:, 1:] * (words[:, :1] % 32 / 31)).ravel()


def pulses_in(data):
    """Return the ticks for which the line is high each time."""
    line = np.unpackbits(np.frombuffer(data, np.uint8)).astype(int)
    edges = np.diff(line, prepend=0, append=0)
    return np.flatnonzero(edges < 0) - np.flatnonzero(edges > 0)
