"""What the indicators' tests share."""

import pytest


@pytest.fixture
def tell(hass, timeline):
    """Return a function that sets a state, and waits until it may be shown."""

    async def tell(entity_id, state, **attributes):
        hass.states.async_set(entity_id, state, attributes)
        await timeline.advance(0.25)

    return tell
