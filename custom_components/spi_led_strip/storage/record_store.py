"""Things that a user has saved by name. A change counts only once it is on the disk."""

from abc import ABC, abstractmethod
import asyncio
from collections.abc import Callable
from pathlib import Path

from homeassistant.core import HomeAssistant, callback
from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers.storage import STORAGE_DIR
from homeassistant.util.file import WriteError

from ..const import DOMAIN
from .record_file import Content, Format, RecordFile

type Change[Record] = Callable[[Content[Record]], Content[Record]]


class RecordStore[Record, Cause](ABC):
    """The base of a list with a file of its own, which hears each change's cause."""

    def __init__(self, hass: HomeAssistant, key: str, format_: Format[Record]) -> None:
        self._hass, self._subject = hass, format_.subject
        self._file = RecordFile(Path(hass.config.path(STORAGE_DIR, key)), format_)
        self._lock = asyncio.Lock()
        self._content = Content[Record]()

    def problem(self) -> tuple[str | None, dict[str, str]]:
        """Return the translation key of what could not be read, and its facts."""
        count = len(self._content.unreadable)
        unreadable = f"{self._subject}_unreadable" if count else None
        return self._content.problem or unreadable, self._facts(count=count)

    async def async_load(self) -> None:
        """Read the file."""
        await self._async_change(lambda _: self._file.read())

    async def async_refresh(self) -> None:
        """Read the file again if it was replaced, unless writes are waiting."""
        if not self._lock.locked() and (
            self._content.problem
            or await self._hass.async_add_executor_job(self._file.has_changed)
        ):
            await self.async_load()

    async def async_set_aside(self) -> None:
        """Move what cannot be read out of the way."""
        await self._async_change(self._file.set_aside)

    @callback
    @abstractmethod
    def _async_content_changed(self, cause: Cause | None) -> None:
        """Take on the content, which has been read or written."""

    async def _async_write(
        self, changed: Change[Record], cause: Cause | None = None
    ) -> None:
        """Write what a function, in the executor, makes of the content."""

        def write(content: Content[Record]) -> Content[Record]:
            if content.problem:
                raise self._error(content.problem)
            self._file.write(new := changed(content))
            return new

        await self._async_change(write, cause)

    async def _async_change(
        self, job: Change[Record], cause: Cause | None = None
    ) -> None:
        """Run a job on the file, one at a time, and take on the content it returns."""

        async def change() -> None:
            async with self._lock:
                try:
                    self._content = await self._hass.async_add_executor_job(
                        job, self._content
                    )
                except (WriteError, OSError) as error:
                    key = f"{self._subject}_not_written"
                    raise self._error(key, error=error) from error
                self._async_content_changed(cause)

        # A script that is stopped must not leave the file ahead of the list.
        await asyncio.shield(self._hass.async_create_task(change()))

    def _facts(self, **more: object) -> dict[str, str]:
        facts = {"file": self._file.path.name} | more
        return {name: str(fact) for name, fact in facts.items()}

    def _error(self, key: str, **facts: object) -> HomeAssistantError:
        return HomeAssistantError(
            translation_domain=DOMAIN,
            translation_key=key,
            translation_placeholders=self._facts(**facts),
        )
