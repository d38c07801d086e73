"""The repair that sets a damaged file of presets or of palettes aside."""

from typing import Any, override

from homeassistant.components.repairs import (
    ConfirmRepairFlow,
    RepairsFlow,
    RepairsFlowResult,
)
from homeassistant.const import ATTR_CONFIG_ENTRY_ID
from homeassistant.core import HomeAssistant
from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers import issue_registry as ir

from .const import DOMAIN
from .palettes.library import ISSUE_ID as PALETTES_ISSUE_ID, async_get_library
from .runtime.strips import STRIPS
from .storage.record_store import RecordStore


async def async_create_fix_flow(
    hass: HomeAssistant, issue_id: str, data: dict[str, Any]
) -> RepairsFlow:
    """Return the flow for the only kind of issue that can be fixed from here."""
    if issue_id == PALETTES_ISSUE_ID:
        return SetAsideFlow(async_get_library(hass))
    return SetAsideFlow(hass.data[STRIPS][data[ATTR_CONFIG_ENTRY_ID]].presets)


class SetAsideFlow(ConfirmRepairFlow):
    """Asks, and then keeps the file under another name."""

    def __init__(self, store: RecordStore[Any, Any]) -> None:
        self._store = store

    @override
    async def async_step_confirm(
        self, user_input: dict[str, str] | None = None
    ) -> RepairsFlowResult:
        # While the form was open, the strip may have gone, or the file been restored.
        issue = ir.async_get(self.hass).async_get_issue(DOMAIN, self.issue_id)
        if user_input is not None and issue:
            try:
                await self._store.async_refresh()
                if self._store.problem()[0]:
                    await self._store.async_set_aside()
            except HomeAssistantError as error:
                return self.async_abort(
                    reason="failed", description_placeholders={"error": str(error)}
                )
        return await super().async_step_confirm(user_input)
