"""Tells the user about bus faults: in errors, in the log and as repair issues."""

from datetime import datetime

from homeassistant.config_entries import (
    SIGNAL_CONFIG_ENTRY_CHANGED,
    ConfigEntry,
    ConfigEntryChange,
    ConfigEntryState,
)
from homeassistant.const import CONF_DEVICE
from homeassistant.core import HomeAssistant, callback
from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers import issue_registry as ir
from homeassistant.helpers.dispatcher import async_dispatcher_connect
from homeassistant.util import dt as dt_util

from .const import DOMAIN, LOGGER, Issue
from .strip.device.fault import BusError, Cause

_USER_MUST_FIX = {
    Cause.BOOT_FLASH,
    Cause.BUFFER_TOO_SMALL,
    Cause.NOT_PERMITTED,
    Cause.NOT_SPIDEV,
    Cause.TOO_LONG,
}


@callback
def async_clear_abandoned_issues(hass: HomeAssistant) -> None:
    """Drop a strip's issues when it is removed or disabled, even if it never loaded."""

    @callback
    def changed(change: ConfigEntryChange, entry: ConfigEntry) -> None:
        if entry.disabled_by or change is ConfigEntryChange.REMOVED:
            for issue in Issue:
                ir.async_delete_issue(hass, DOMAIN, issue.id_for(entry))

    async_dispatcher_connect(hass, SIGNAL_CONFIG_ENTRY_CHANGED, changed)


class FaultRecord:
    """One strip's present fault, and its last."""

    def __init__(self, hass: HomeAssistant, entry: ConfigEntry) -> None:
        self.present: BusError | None = None
        self.last: tuple[datetime, BusError] | None = None
        self._hass = hass
        self._entry = entry
        self._device: str = entry.data[CONF_DEVICE]

    def error(self, fault: BusError) -> HomeAssistantError:
        """Return a fault as a translated error."""
        error = HomeAssistantError(
            translation_domain=DOMAIN,
            translation_key=fault.cause,
            translation_placeholders=self._placeholders(fault),
        )
        error.__cause__ = fault
        return error

    @callback
    def async_set(self, fault: BusError | None) -> None:
        """Note how the latest frame went."""
        before, self.present = self.present, fault
        self._async_update_issue(fault)
        if fault is None:
            if before:
                LOGGER.info("%s is working again", self._entry.title)
            return

        self.last = dt_util.utcnow(), fault
        # Home Assistant logs a failed set-up itself.
        if not before and self._entry.state is not ConfigEntryState.SETUP_IN_PROGRESS:
            unexpected = fault if fault.cause is Cause.UNEXPECTED else None
            LOGGER.warning("%s", self.error(fault), exc_info=unexpected)

    @callback
    def _async_update_issue(self, fault: BusError | None) -> None:
        if fault is None or fault.cause not in _USER_MUST_FIX:
            ir.async_delete_issue(self._hass, DOMAIN, Issue.BUS.id_for(self._entry))
            return
        ir.async_create_issue(
            self._hass,
            DOMAIN,
            Issue.BUS.id_for(self._entry),
            is_fixable=False,
            severity=ir.IssueSeverity.ERROR,
            translation_key=fault.cause,
            translation_placeholders=self._placeholders(fault),
        )

    def _placeholders(self, fault: BusError) -> dict[str, str]:
        return {"name": self._entry.title, "device": self._device} | fault.facts
