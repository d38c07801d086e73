"""Opens a strip's live input, and brings its news to the event loop."""

import asyncio
from collections.abc import Awaitable, Callable
from datetime import datetime, timedelta
import threading
from typing import Any

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import CALLBACK_TYPE, HomeAssistant, callback
from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers.event import async_call_later

from ..const import LOGGER
from ..settings.strip import Settings
from ..strip.layout import STRIP
from ..strip.live.feed import Feed
from ..strip.live.reader import LiveSettings
from ..strip.live.receiver import listen, stop_listening
from ..strip.live.stream import Stream
from ..strip.state.commands import Addressed, SetFeed
from .issues import Issue, async_set_issue

_RETRY = timedelta(seconds=30)


class LivePort:
    """The listener of one strip's stream. Only its beginning and end reach the loop."""

    def __init__(
        self,
        hass: HomeAssistant,
        entry: ConfigEntry,
        settings: LiveSettings,
        command: Callable[..., Awaitable[None]],
        advanced: Callable[[], None],
    ) -> None:
        self.receiving = False
        self._hass, self._entry = hass, entry
        self._command, self._advanced = command, advanced
        self._settings = Settings.of(entry)
        self._stream = Stream(settings, self)
        self._lock = asyncio.Lock()
        self._listening = self._closed = False
        self._cancel_retry: CALLBACK_TYPE = lambda: None
        self._news: tuple[bool, tuple[Addressed, ...]] | None = None
        self._news_lock, self._telling = threading.Lock(), asyncio.Lock()
        self._logged = ""

    def describe(self) -> dict[str, Any]:
        """Return counts for a bug report."""
        return {
            "port": self._stream.port,
            "listening": self._listening,
            "receiving": self.receiving,
            "frames": self._stream.frames,
            "packets": {kind.value: n for kind, n in self._stream.packets.items()},
        }

    async def async_open(self, _now: datetime | None = None) -> None:
        """Listen; or raise an issue, and try again later."""
        async with self._lock:
            if self._closed:
                return
            problem, reason = None, ""
            try:
                await self._hass.async_add_executor_job(listen, self._stream)
            except OSError as error:
                problem, reason = "live_port_taken", str(error.strerror)
                self._cancel_retry = async_call_later(
                    self._hass, _RETRY, self.async_open
                )
            self._listening = not problem
            async_set_issue(
                self._hass,
                self._entry,
                Issue.LIVE,
                problem,
                port=self._stream.port,
                error=reason,
            )

    async def async_close(self) -> None:
        """Stop listening."""
        async with self._lock:
            self._closed = True
            async_set_issue(self._hass, self._entry, Issue.LIVE, None)
            self._cancel_retry()
            if self._listening:
                await self._hass.async_add_executor_job(stop_listening, self._stream)

    def began(self, feed: Feed) -> None:
        """Take a stream's first frame."""
        fade = self._settings.general.transition
        self._tell(True, (STRIP, SetFeed(feed, self._settings.live.takeover, fade)))

    def advanced(self) -> None:
        """Have the strip's thread show the newest frame."""
        self._advanced()

    def ended(self, *, held: bool) -> None:
        """Give the lights back, unless the last frame is to stay."""
        end = STRIP, SetFeed(None, transition=self._settings.general.transition)
        self._tell(False, *([] if held else [end]))

    def refused(self, host: str) -> None:
        """Say how to let a sender in."""
        LOGGER.warning(
            "%s dropped live input from %s. To accept it, add that address to Senders"
            " (live_senders) under Live input in the strip's options",
            self._entry.title,
            host,
        )

    def _tell(self, receiving: bool, *commands: Addressed) -> None:
        with self._news_lock:
            waiting = self._news is not None
            # Only the newest counts, so that no sender can flood the loop. But a held
            # stream must still begin.
            self._news = receiving, commands or (self._news[1] if self._news else ())
        if not waiting:
            self._hass.loop.call_soon_threadsafe(self._async_hear)

    @callback
    def _async_hear(self) -> None:
        if not self._closed:
            self._entry.async_create_background_task(
                self._hass, self._async_tell(), "live input"
            )

    async def _async_tell(self) -> None:
        async with self._telling:
            with self._news_lock:
                news, self._news = self._news, None
            assert news
            self.receiving, commands = news
            try:
                await self._command(*commands)
            except HomeAssistantError as error:
                if str(error) != self._logged:
                    LOGGER.warning(
                        "%s cannot show its stream: %s", self._entry.title, error
                    )
                self._logged = str(error)
