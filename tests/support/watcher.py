"""A client of the card's subscriptions."""

from base64 import b64decode
from itertools import batched


class Watcher:
    def __init__(self, client, reply):
        self.client, self.reply, self.view = client, reply, {}

    @classmethod
    async def start(cls, client, entity_id, what="frames", **fields):
        command = {"type": f"spi_led_strip/subscribe_{what}", "entity_id": entity_id}
        await client.send_json_auto_id(command | fields)
        return cls(client, await client.receive_json())

    async def catch_up(self):
        """Take in all that has been sent, and return the number of events."""
        await self.client.send_json_auto_id({"type": "ping"})
        count = 0
        while (message := await self.client.receive_json())["type"] != "pong":
            count += "event" in message
            self.view |= message.get("event", {})
        return count

    async def cells(self):
        await self.catch_up()
        return [
            list(cell)
            for cell in batched(b64decode(self.view["cells"]), 4, strict=True)
        ]
