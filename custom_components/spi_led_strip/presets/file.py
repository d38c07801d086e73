"""The file of a strip's presets. Its functions block.

Home Assistant's Store is not used: it only logs a failed write, and it moves a damaged
file aside and starts afresh. The file has a Store's form all the same.
"""

from dataclasses import dataclass, field, replace
from pathlib import Path
import shutil
from typing import Any, NamedTuple, Self

import voluptuous as vol

from homeassistant.helpers.json import json_bytes, json_fragment
from homeassistant.util import dt as dt_util
from homeassistant.util.file import write_utf8_file_atomic
from homeassistant.util.json import json_loads, json_loads_object

from ..const import LOGGER
from ..storage.damage import DAMAGE
from ..strip.state.preset import Preset
from .saved import SCHEMA, load_preset, upgrade_from_version_1

_VERSION = 2


class Record(NamedTuple):
    """A preset, ready to be recalled and to be written."""

    preset: Preset
    json: bytes  # Encoding all 250 for each write would hold up every thread.

    @classmethod
    def of(cls, saved: Any) -> Self:
        """Check a stored preset, or raise one of DAMAGE."""
        checked = SCHEMA(saved)
        return cls(load_preset(checked), json_bytes(checked))

    def changed(self, **fields: Any) -> Record:
        """Return the record with another id or other names."""
        json = json_bytes(json_loads_object(self.json) | fields)
        return Record(replace(self.preset, **fields), json)


@dataclass(frozen=True)
class Content:
    """What was found in the file."""

    records: list[Record] = field(default_factory=list)
    unreadable: list[Any] = field(default_factory=list)  # written back as they are
    problem: str | None = None  # why none can be read, as a translation key


class PresetFile:
    """Reads and writes it whole."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self._seen: object = None

    def has_changed(self) -> bool:
        """Return whether another program has touched it, as a restore does."""
        return self._signature() != self._seen

    def read(self) -> Content:
        """Return all that can be read."""
        self._seen = self._signature()
        try:
            stored: Any = json_loads(self.path.read_bytes())
            if stored["version"] > _VERSION:
                return Content(problem="presets_newer")
            found = vol.Schema(list)(stored["data"]["presets"])
        except FileNotFoundError:
            return Content()
        except (OSError, *DAMAGE) as error:
            LOGGER.warning("The presets in %s are damaged: %r", self.path, error)
            return Content(problem="presets_damaged")
        content = Content()
        for saved in found:
            try:
                is_old = "id" not in saved
                content.records.append(
                    Record.of(upgrade_from_version_1(saved) if is_old else saved)
                )
            except DAMAGE as error:
                LOGGER.warning("A preset in %s is damaged: %r", self.path, error)
                content.unreadable.append(saved)
        return content

    def write(self, content: Content) -> None:
        """Replace the file, or raise and leave it as it was."""
        presets = [
            *(json_fragment(x.json) for x in content.records),
            *content.unreadable,
        ]
        header = {"version": _VERSION, "minor_version": 1, "key": self.path.name}
        self.path.parent.mkdir(parents=True, exist_ok=True)
        data = json_bytes(header | {"data": {"presets": presets}})
        write_utf8_file_atomic(str(self.path), data, mode="wb")
        self._seen = self._signature()

    def set_aside(self, content: Content) -> Content:
        """Keep the file under another name, and go on with what could be read."""
        aside = f"{self.path}.{dt_util.now():%Y%m%d-%H%M%S}"
        if content.problem:
            self.path.rename(aside)
        else:
            shutil.copyfile(self.path, aside)
            self.write(Content(content.records))
        return Content(content.records)

    def _signature(self) -> object:
        try:
            facts = self.path.stat()
        except OSError:
            return None
        return facts.st_ino, facts.st_size, facts.st_mtime_ns
