"""Commands that arrive in one pass of the event loop, and so share a frame."""

import asyncio
from collections.abc import Awaitable, Callable

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import HomeAssistant, callback
from homeassistant.exceptions import HomeAssistantError

from ..const import DOMAIN
from ..strip.commands.command import Addressed

type _Outcome = asyncio.Future[HomeAssistantError | None]


class Batches:
    """Gathers commands, and tells each of their senders how they went."""

    def __init__(
        self,
        hass: HomeAssistant,
        entry: ConfigEntry,
        carry_out: Callable[[list[Addressed]], Awaitable[None]],
    ) -> None:
        self._hass, self._entry, self._carry_out = hass, entry, carry_out
        self._gathering: tuple[list[Addressed], _Outcome] | None = None
        self._closed = False

    async def async_add(self, *commands: Addressed) -> None:
        """Wait until commands have been carried out."""
        if self._closed:
            raise self.stopped()
        if self._gathering is None:
            self._gathering = [], self._hass.loop.create_future()
            self._hass.loop.call_soon(self.async_send)
        gathered, outcome = self._gathering
        gathered += commands
        if error := await asyncio.shield(outcome):
            raise error

    @callback
    def async_close(self) -> None:
        """Send what has been gathered, and take no more."""
        self.async_send()
        self._closed = True

    def stopped(self) -> HomeAssistantError:
        """Return the error for commands that come too late."""
        return HomeAssistantError(
            translation_domain=DOMAIN,
            translation_key="strip_stopped",
            translation_placeholders={"name": self._entry.title},
        )

    @callback
    def async_send(self) -> None:
        """Carry out what has been gathered."""
        batch, self._gathering = self._gathering, None
        if batch:
            run = self._async_run(*batch)
            # Not the entry's task, which an unload would cancel unanswered.
            self._hass.async_create_background_task(run, f"{DOMAIN} commands")

    async def _async_run(self, commands: list[Addressed], outcome: _Outcome) -> None:
        try:
            await self._carry_out(commands)
            outcome.set_result(None)
        except HomeAssistantError as error:
            outcome.set_result(error)
        finally:
            if not outcome.done():
                outcome.set_result(self.stopped())
