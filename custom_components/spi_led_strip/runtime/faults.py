"""Tells the user about bus faults: in errors, in the log and as repair issues."""

from datetime import datetime

from homeassistant.config_entries import ConfigEntry, ConfigEntryState
from homeassistant.const import CONF_DEVICE
from homeassistant.core import CALLBACK_TYPE, HomeAssistant, callback
from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers.event import async_call_later
from homeassistant.util import dt as dt_util

from ..const import DOMAIN, LOGGER
from ..issues import Issue, async_set_issue
from ..strip.device.fault import BusError, Cause, NetworkCause

_AWAY_SECONDS = 60  # A receiver that restarts is back sooner.
_USER_MUST_FIX = {
    Cause.BOOT_FLASH,
    Cause.BUFFER_TOO_SMALL,
    Cause.NOT_PERMITTED,
    Cause.NOT_SPIDEV,
    Cause.TOO_LONG,
}


class FaultRecord:
    """One strip's present fault, and its last."""

    def __init__(self, hass: HomeAssistant, entry: ConfigEntry) -> None:
        self.present: BusError | None = None
        self.last: tuple[datetime, BusError] | None = None
        self._of_frames: BusError | None = None
        self._of_silence: BusError | None = None
        self._hass = hass
        self._entry = entry
        self._device: str = entry.data[CONF_DEVICE]
        self._cancel_wait: CALLBACK_TYPE | None = None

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
        self._of_frames = fault
        self._async_update()

    @callback
    def async_set_silence(self, fault: BusError | None) -> None:
        """Note whether a receiver has stopped answering, which no frame would tell."""
        self._of_silence = fault
        self._async_update()

    @callback
    def async_stop_waiting(self) -> None:
        """Stop timing a receiver's absence."""
        if self._cancel_wait:
            self._cancel_wait()
        self._cancel_wait = None

    @callback
    def _async_update(self) -> None:
        before, fault = self.present, self._of_frames or self._of_silence
        self.present = fault
        self._async_update_issue(fault)
        self._async_follow_receiver(fault)
        if fault is None:
            if before:
                LOGGER.info("%s is working again", self._entry.title)
            return

        self.last = dt_util.utcnow(), fault
        # Home Assistant logs a failed set-up itself.
        starting = self._entry.state is ConfigEntryState.SETUP_IN_PROGRESS
        if not before and (fault.is_remote or not starting):
            unexpected = fault if fault.cause is Cause.UNEXPECTED else None
            LOGGER.warning("%s", self.error(fault), exc_info=unexpected)

    @callback
    def _async_update_issue(self, fault: BusError | None) -> None:
        key = fault.cause if fault and fault.cause in _USER_MUST_FIX else None
        facts = fault.facts if fault else {}
        async_set_issue(
            self._hass, self._entry, Issue.BUS, key, device=self._device, **facts
        )

    @callback
    def _async_follow_receiver(self, fault: BusError | None) -> None:
        if not (fault and fault.is_remote):
            self.async_stop_waiting()
            async_set_issue(self._hass, self._entry, Issue.RECEIVER, None)
        elif fault.cause is NetworkCause.SILENT:  # which is known only after longer
            self._async_receiver_missed()
        elif not self._cancel_wait:
            self._cancel_wait = async_call_later(
                self._hass, _AWAY_SECONDS, self._async_receiver_missed
            )

    @callback
    def _async_receiver_missed(self, _now: datetime | None = None) -> None:
        issue = Issue.RECEIVER, "receiver_away"
        async_set_issue(self._hass, self._entry, *issue, device=self._device)

    def _placeholders(self, fault: BusError) -> dict[str, str]:
        return {"name": self._entry.title, "device": self._device} | fault.facts
