"""Each named part's white, from its datasheet."""

import numpy as np
import pytest

from custom_components.spi_led_strip.strip.wire.chips import CHIPS

D65 = (0.3127, 0.3290)
# Typical primaries near 622, 527 and 467 nm, for datasheets that give only those.
TYPICAL = [(0.695, 0.305), (0.166, 0.727), (0.135, 0.055)]
BIN_CENTRES_0808 = [(0.7097, 0.2886), (0.1656, 0.7265), (0.1503, 0.0309)]


def tristimulus(x, y):
    return np.array([x, y, 1 - x - y]) / y


def intensities_for(white):
    columns = np.array([tristimulus(*primary) for primary in TYPICAL]).T
    return np.linalg.solve(columns, tristimulus(*white))


@pytest.mark.parametrize(
    ("chip", "primaries", "mcd"),
    [
        ("ab_pl1515", TYPICAL, (700, 1400, 225)),
        ("brightek_4516", TYPICAL, intensities_for((0.2225, 0.2585))),
        ("brightek_3535", TYPICAL, intensities_for((0.2700, 0.2400))),
        ("brightek_0808", BIN_CENTRES_0808, (280, 850, 150)),
    ],
)
def test_the_balanced_white_is_daylight(chip, primaries, mcd):
    balance = CHIPS[chip].balance
    white = np.multiply(mcd, balance) @ [tristimulus(*primary) for primary in primaries]
    assert white[:2] / white.sum() == pytest.approx(D65, abs=0.005)
    assert max(balance) == 100
