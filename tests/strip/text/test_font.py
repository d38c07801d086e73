"""The fonts have what the manual promises."""

import string

from hypothesis import given, strategies as st
import numpy as np
import pytest

from custom_components.spi_led_strip.strip.text.font import REGULAR, SMALL
from homeassistant.components.sensor import DEVICE_CLASS_UNITS
from tests.support.panel import drawing

ACCENTED = "äöüàâæçéèêëîïôœùûÿáíóú"
FONTS = pytest.mark.parametrize("font", [REGULAR, SMALL], ids=["regular", "small"])


def picture(font, text):
    return tuple(drawing(font.dots(text)))


@pytest.mark.parametrize(
    ("font", "letters"),
    [
        (REGULAR, string.ascii_letters + ACCENTED + ACCENTED.upper()),
        (SMALL, string.ascii_uppercase + "ÄÖÜ"),
    ],
)
def test_each_character_has_a_picture_of_its_own(font, letters):
    characters = letters + string.digits + string.punctuation + "ß°€£□"
    assert len({picture(font, x) for x in characters}) == len(characters)


@FONTS
def test_home_assistants_units_need_no_box(font):
    units = {x for units in DEVICE_CLASS_UNITS.values() for x in units if x}
    box = picture(font, "□")
    assert not [x for x in "".join(units) if picture(font, x) == box]


@FONTS
def test_a_clock_and_a_frost_fit_32_columns(font):
    assert len({font.dots(digit).shape for digit in string.digits}) == 1
    assert all(font.dots(x).shape[1] <= 32 for x in ("23:59", "-12.5 °C", "-28,8 °F"))


@pytest.mark.parametrize(
    ("typed", "shown"),
    [
        ("Łódź", "Lódz"),
        ("søñ", "son"),
        ("e\u0301", "é"),
        ("\u0133s…", "ijs..."),
        ("5\u202f\u00b5g", "5 \u03bcg"),
        (" a\r\n\tb\x00 ", "a b"),
        ("😀", "□"),
        ("❤\ufe0f", "♥"),
        ("да 好", "□□ □"),
    ],
)
def test_other_characters_get_the_nearest(typed, shown):
    assert picture(REGULAR, typed) == picture(REGULAR, shown)


def test_the_small_font_writes_capitals():
    assert picture(SMALL, "Tür fermée") == picture(SMALL, "TÜR FERMEE")


@FONTS
@given(text=st.text(st.characters(), max_size=20))
def test_any_text_can_be_drawn(font, text):
    dots = font.dots(text)
    assert (dots.dtype, len(dots)) == (np.bool_, font.height)
    assert dots.shape[1]
