"""What a form is about, which may be changed or deleted while the form is open."""

from collections.abc import Mapping
from typing import Any, override

from homeassistant.config_entries import ConfigEntry, ConfigSubentry, ConfigSubentryFlow
from homeassistant.core import HomeAssistant
from homeassistant.data_entry_flow import AbortFlow

from .form import Fields, answers_in, read_answers
from .preview import PreviewFlow


def existing_entry(hass: HomeAssistant, entry_id: str) -> ConfigEntry:
    """Return a strip's entry, or end the flow because it has been deleted."""
    if not (entry := hass.config_entries.async_get_entry(entry_id)):
        raise AbortFlow("strip_removed")
    return entry


class SubentryFlow(PreviewFlow, ConfigSubentryFlow):
    """Ends with a message once its strip, or the subentry that it edits, is gone."""

    @override
    def _get_entry(self) -> ConfigEntry:
        return existing_entry(self.hass, self._entry_id)

    @override
    def _get_reconfigure_subentry(self) -> ConfigSubentry:
        subentries = self._get_entry().subentries
        if not (subentry := subentries.get(self._reconfigure_subentry_id)):
            raise AbortFlow("subentry_removed")
        return subentry


class Edits:
    """Tells what a user changed in a form from what the form only showed.

    A browser sends every field back, so storing them all would undo whatever was
    changed elsewhere since the form was opened.
    """

    def __init__(self) -> None:
        self._shown: Mapping[str, Any] = {}

    def show(
        self,
        present: Mapping[str, Any],
        fields: Fields,
        user_input: Mapping[str, Any] | None,
    ) -> dict[str, Any]:
        """Return the values for a form: those stored now, under any refused changes."""
        values = {**present, **self._changed(fields, user_input)}
        self._shown = dict(present)
        return values

    def read(self, fields: Fields, user_input: Mapping[str, Any]) -> dict[str, Any]:
        """Return the checked answers that were changed, or raise FormError."""
        return read_answers(fields, self._changed(fields, user_input))

    def _changed(
        self, fields: Fields, user_input: Mapping[str, Any] | None
    ) -> dict[str, Any]:
        return {
            name: answer
            for name, answer in answers_in(fields, user_input).items()
            if not self._was_shown(name, answer)
        }

    def _was_shown(self, name: str, answer: object) -> bool:
        if answer is None:  # An optional field that is empty.
            return self._shown.get(name) in (None, "")
        return name in self._shown and self._shown[name] == answer
