"""Keeps a strip's presets in a file of their own, so that state saves stay small.

Home Assistant's Store is not used: it only logs a failed write, and it moves a damaged
file aside and starts afresh. The file has a Store's form all the same.
"""

import asyncio
from collections.abc import Callable, Collection
from pathlib import Path
from typing import Any, NamedTuple

import voluptuous as vol

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import HomeAssistant, callback
from homeassistant.exceptions import HomeAssistantError, ServiceValidationError
from homeassistant.helpers.json import save_json
from homeassistant.helpers.storage import STORAGE_DIR
from homeassistant.util.json import json_loads

from ..const import DOMAIN, LOGGER
from ..strip.layout import Layout
from ..strip.names import key_of
from ..strip.state.lights import Lights
from ..strip.state.look import Look
from ..strip.state.preset import Preset
from .damage import DAMAGE
from .saved_presets import (
    SCHEMA,
    describe_preset,
    dump_preset,
    lights_covered,
    load_preset,
)

MOST_PRESETS = 250

_VERSION = 1


class _Entry(NamedTuple):
    saved: dict[str, Any]  # unpacked only when it is recalled
    light_ids: frozenset[str]


type _Entries = dict[str, _Entry]  # by the key of their name


def _path(hass: HomeAssistant, entry: ConfigEntry) -> Path:
    return Path(hass.config.path(STORAGE_DIR, f"{DOMAIN}.{entry.entry_id}.presets"))


async def async_remove_presets(hass: HomeAssistant, entry: ConfigEntry) -> None:
    """Delete a strip's presets."""
    await hass.async_add_executor_job(_path(hass, entry).unlink, True)


class PresetStore:
    """One strip's presets. A change counts only once it is on the disk."""

    def __init__(self, hass: HomeAssistant, entry: ConfigEntry, layout: Layout) -> None:
        self._hass, self._entry, self._layout = hass, entry, layout
        self._path = _path(hass, entry)
        self._entries: _Entries = {}
        self._unreadable: list[Any] = []  # written back as they were found
        self._names: dict[str, list[str]] = {}
        self._lock = asyncio.Lock()
        self._problem: str | None = None  # a translation key; the file is then kept

    def names(self, light_id: str) -> list[str]:
        """Return the presets that a light offers."""
        if light_id not in self._names:
            own = (x for x in self._entries.values() if light_id in x.light_ids)
            self._names[light_id] = [entry.saved["name"] for entry in own]
        return self._names[light_id]

    def load(self, name: str) -> Preset:
        """Return a preset that is on offer."""
        return load_preset(self._entries[key_of(name)].saved)

    def describe(self) -> dict[str, Any]:
        """Return the presets for a bug report."""
        saved = [describe_preset(entry.saved) for entry in self._entries.values()]
        return {"problem": self._problem, "saved": saved}

    async def async_load(self) -> None:
        """Read the file."""
        read = await self._hass.async_add_executor_job(self._read)
        self._entries, self._unreadable, self._problem = read
        self._names = {}

    def problem(self) -> tuple[str | None, dict[str, str]]:
        """Return the translation key of what could not be read, and its facts."""
        key = self._problem or ("presets_unreadable" if self._unreadable else None)
        return key, self._facts(count=len(self._unreadable))

    async def async_close(self) -> None:
        """Let a write end before anything reads the file anew."""
        async with self._lock:
            self._problem = self._problem or "strip_stopped"

    @callback
    def async_check_room(self, name: str) -> None:
        """Raise if a preset of this name could not be saved."""
        if self._problem:
            raise self._error(self._problem)
        if len(self._entries) >= MOST_PRESETS and key_of(name) not in self._entries:
            raise ServiceValidationError(
                translation_domain=DOMAIN,
                translation_key="too_many_presets",
                translation_placeholders=self._facts(value=name, most=MOST_PRESETS),
            )

    async def async_save(
        self, name: str, lights: Lights, light_ids: Collection[str]
    ) -> dict[str, Look]:
        """Save what some lights show now, and return those looks."""
        looks = {k: x for id_ in light_ids for k, x in lights.looks_of(id_).items()}
        styles = dict(lights.styles)

        def change(entries: _Entries) -> None:
            saved = dump_preset(name, self._layout, looks, styles, light_ids)
            entries[key_of(name)] = self._entry_of(saved)

        await self._async_change(name, change)
        return looks

    async def async_delete(self, name: str) -> None:
        """Delete a preset."""
        await self._async_change(name, lambda entries: entries.pop(key_of(name), None))

    async def _async_change(self, name: str, change: Callable[[_Entries], Any]) -> None:
        async def write() -> None:
            async with self._lock:
                self.async_check_room(name)
                try:
                    entries = await self._hass.async_add_executor_job(
                        self._write, change
                    )
                except (HomeAssistantError, OSError) as error:
                    raise self._error("presets_not_written", error=error) from error
                self._entries, self._names = entries, {}

        # A script that is stopped must not leave the file ahead of the list.
        await asyncio.shield(self._hass.async_create_task(write()))

    def _write(self, change: Callable[[_Entries], Any]) -> _Entries:
        change(entries := dict(self._entries))
        data = {
            "presets": [entry.saved for entry in entries.values()] + self._unreadable
        }
        content = {"version": _VERSION, "minor_version": 1, "key": self._path.name}
        self._path.parent.mkdir(parents=True, exist_ok=True)
        save_json(str(self._path), content | {"data": data}, atomic_writes=True)
        return entries

    def _read(self) -> tuple[_Entries, list[Any], str | None]:
        try:
            content: Any = json_loads(self._path.read_bytes())
            if content["version"] > _VERSION:
                return {}, [], "presets_newer"
            found = vol.Schema(list)(content["data"]["presets"])
        except FileNotFoundError:
            return {}, [], None
        except (OSError, *DAMAGE) as error:
            LOGGER.warning("The presets in %s are damaged: %r", self._path, error)
            return {}, [], "presets_damaged"
        entries: _Entries = {}
        unreadable = []
        for saved in found:
            try:
                entries[key_of(saved["name"])] = self._entry_of(SCHEMA(saved))
            except DAMAGE as error:
                LOGGER.warning("A preset in %s is damaged: %r", self._path, error)
                unreadable.append(saved)
        return entries, unreadable, None

    def _entry_of(self, saved: dict[str, Any]) -> _Entry:
        return _Entry(saved, lights_covered(load_preset(saved), self._layout))

    def _facts(self, **more: object) -> dict[str, str]:
        facts = {"name": self._entry.title, "file": self._path.name} | more
        return {name: str(fact) for name, fact in facts.items()}

    def _error(self, key: str, **facts: object) -> HomeAssistantError:
        return HomeAssistantError(
            translation_domain=DOMAIN,
            translation_key=key,
            translation_placeholders=self._facts(**facts),
        )
