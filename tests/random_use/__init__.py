"""The parts of test_random_use.py: a house, what is done in it, and what must hold."""

import pytest

_ASSERTING = (
    "checks",
    "steps",
    "wire_checks",
    "light_rules",
    "house_rules",
    "hardware_rules",
    "indicators",
    "line_rules",
    "palette_rules",
    "form_rules",
    "device_rules",
    "panel_rules",
)
pytest.register_assert_rewrite(*(f"{__name__}.{name}" for name in _ASSERTING))
