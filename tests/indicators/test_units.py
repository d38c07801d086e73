"""A bar keeps its ends in the unit that they were given in."""

import pytest

from tests.support.forms import defaults

SOLAR = "sensor.solar"
HALF = "######......"


@pytest.mark.parametrize(
    ("unit", "full", "state", "other"),
    [
        ("W", 4000, "2", "kW"),
        ("°C", 40, "68", "°F"),
        ("m/s", 20, "36", "km/h"),
        ("W", 4000, "2000", "apples"),
        ("W", 4000, "2000", None),
    ],
)
async def test_a_bar_converts(strip, tell, unit, full, state, other):
    await tell(SOLAR, "1", unit_of_measurement=unit)
    await strip.add_indicator(SOLAR, 1, 12, shows="bar", empty=0, full=full)
    await tell(SOLAR, state, unit_of_measurement=other)
    await strip.restart()
    assert strip.lit == HALF


@pytest.mark.parametrize(
    ("unit", "state", "other"),
    [("km/kWh", "0", "kWh/100km"), ("m/s", "-1", "Beaufort")],
)
async def test_a_value_that_the_unit_has_not_is_dark(strip, tell, unit, state, other):
    await tell(SOLAR, "5", unit_of_measurement=unit)
    await strip.add_indicator(SOLAR, 1, 12, shows="bar")
    await tell(SOLAR, state, unit_of_measurement=other)
    assert not strip.leds.any()


@pytest.mark.parametrize("known_at_first", [True, False])
async def test_the_first_unit_outlasts_a_restart_and_an_edit(
    hass, strip, tell, known_at_first
):
    if known_at_first:
        await tell(SOLAR, "1", unit_of_measurement="W")
    await strip.add_indicator(SOLAR, 1, 12, shows="bar", empty=0, full=4000)
    (switch,) = strip.indicators
    assert ("unit_of_measurement" in strip.subentry(switch).data) == known_at_first
    await tell(SOLAR, "1000", unit_of_measurement="W")
    await tell(SOLAR, "2", unit_of_measurement="kW")
    await strip.restart()
    await strip.edit_segment(switch, brightness=9)
    assert strip.lit == HALF

    id_ = strip.subentry(switch).subentry_id
    step = await strip.entry.start_subentry_reconfigure_flow(hass, id_)
    for _ in range(2):
        step = await hass.config_entries.subentries.async_configure(step["flow_id"], {})
    unit = step["data_schema"].schema["full"].config["unit_of_measurement"]
    assert (defaults(step)["full"], unit) == (4000, "W")
    await strip.edit_segment(switch, full=8000)
    assert strip.lit == "###........."
