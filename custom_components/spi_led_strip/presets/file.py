"""What the file of a strip's presets holds."""

from dataclasses import replace
from typing import Any, NamedTuple, Self

import voluptuous as vol

from homeassistant.helpers.json import json_bytes, json_fragment
from homeassistant.util.json import json_loads_object

from ..storage.record_file import Format
from ..strip.state.preset import Preset
from .saved import SCHEMA, load_preset, upgrade_from_version_1


class Record(NamedTuple):
    """A preset, ready to be recalled and to be written."""

    preset: Preset
    json: bytes  # Encoding all 250 for each write would hold up every thread.

    @classmethod
    def of(cls, saved: Any) -> Self:
        """Check a stored preset of any version, or raise one of DAMAGE."""
        checked = SCHEMA(saved if "id" in saved else upgrade_from_version_1(saved))
        return cls(load_preset(checked), json_bytes(checked))

    def changed(self, **fields: Any) -> Record:
        """Return the record with another id or other names."""
        json = json_bytes(json_loads_object(self.json) | fields)
        return Record(replace(self.preset, **fields), json)


FORMAT = Format(
    subject="presets",
    version=3,  # only adds to 2: a style's palette may be one of the user's own
    load=Record.of,
    dump=lambda record: json_fragment(record.json),
    load_deleted=vol.Schema(str),
)
