"""A file of things that a user has saved by name. Its functions block.

Home Assistant's Store is not used: it only logs a failed write, and it moves a damaged
file aside and starts afresh. The file has a Store's form all the same.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path
import shutil
from typing import Any, NamedTuple

import voluptuous as vol

from homeassistant.helpers.json import json_bytes
from homeassistant.util import dt as dt_util
from homeassistant.util.file import write_utf8_file_atomic
from homeassistant.util.json import json_loads

from ..const import LOGGER
from .damage import DAMAGE, Losses


class Format[Record](NamedTuple):
    """How one kind of record is stored. Loading raises one of DAMAGE."""

    subject: str  # the list's key in the file, and how its translation keys begin
    version: int
    load: Callable[[Any], Record]
    dump: Callable[[Record], object]
    load_deleted: Callable[[Any], object]


@dataclass(frozen=True)
class Content[Record]:
    """What was found in the file."""

    records: list[Record] = field(default_factory=list)
    deleted: Mapping[str, Any] = field(default_factory=dict)  # what outlasts a record
    unreadable: list[Any] = field(default_factory=list)  # written back as they are
    problem: str | None = None  # why none can be read, as a translation key


class RecordFile[Record]:
    """Reads and writes it whole."""

    def __init__(self, path: Path, format_: Format[Record]) -> None:
        self.path, self._format = path, format_
        self._seen: object = None

    def has_changed(self) -> bool:
        """Return whether another program has touched it, as a restore does."""
        return self._signature() != self._seen

    def read(self) -> Content[Record]:
        """Return all that can be read."""
        self._seen, subject = self._signature(), self._format.subject
        try:
            stored: Any = json_loads(self.path.read_bytes())
            if stored["version"] > self._format.version:
                return Content(problem=f"{subject}_newer")
            found = vol.Schema(list)(stored["data"][subject])
        except FileNotFoundError:
            return Content()
        except (OSError, *DAMAGE) as error:
            LOGGER.warning("The %s in %s are damaged: %r", subject, self.path, error)
            return Content(problem=f"{subject}_damaged")
        content = Content[Record](deleted=self._deleted_in(stored["data"]))
        for saved in found:
            try:
                content.records.append(self._format.load(saved))
            except DAMAGE as error:
                LOGGER.warning(
                    "One of the %s in %s is damaged: %r", subject, self.path, error
                )
                content.unreadable.append(saved)
        return content

    def write(self, content: Content[Record]) -> None:
        """Replace the file, or raise and leave it as it was."""
        records = [*map(self._format.dump, content.records), *content.unreadable]
        stored = {
            "version": self._format.version,
            "minor_version": 1,
            "key": self.path.name,
            "data": {self._format.subject: records, "deleted": content.deleted},
        }
        self.path.parent.mkdir(parents=True, exist_ok=True)
        write_utf8_file_atomic(str(self.path), json_bytes(stored), mode="wb")
        self._seen = self._signature()

    def set_aside(self, content: Content[Record]) -> Content[Record]:
        """Keep the file under another name, and go on with what could be read."""
        aside = f"{self.path}.{dt_util.now():%Y%m%d-%H%M%S}"
        sound = replace(content, unreadable=[], problem=None)
        if content.problem:
            self.path.rename(aside)
        else:
            shutil.copyfile(self.path, aside)
            self.write(sound)
        return sound

    def _deleted_in(self, data: Any) -> dict[str, Any]:
        deleted, losses = {}, Losses()
        with losses.reading("all"):
            for key, saved in data.get("deleted", {}).items():
                with losses.reading(key):
                    deleted[key] = self._format.load_deleted(saved)
        if losses:
            LOGGER.warning("%s has lost notes of deletions: %s", self.path, losses)
        return deleted

    def _signature(self) -> object:
        try:
            facts = self.path.stat()
        except OSError:
            return None
        return facts.st_ino, facts.st_size, facts.st_mtime_ns
