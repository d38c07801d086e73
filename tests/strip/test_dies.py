"""White dies."""

import numpy as np
import pytest

from homeassistant.util.color import color_temperature_to_rgb
from tests.support.datasheets import output_for
from tests.support.strip import BLUE, WHITE

PASTEL = (255, 128, 128)


def seen(strip, *kelvins):
    """Return the mean red, green and blue that the dies add up to."""
    whites = [output_for(color_temperature_to_rgb(kelvin)) for kelvin in kelvins]
    mean = strip.leds.mean(axis=0)
    return mean[:3] + mean[3:] @ np.array(whites or [[1, 1, 1]])


@pytest.mark.parametrize(
    ("chip", "options", "kelvins"),
    [
        ("sk6812_rgbw", {}, []),
        ("ws2814", {"white_die_kelvin": 3000}, [3000]),
        ("ws2805", {}, [3000, 6500]),
    ],
)
@pytest.mark.parametrize(
    ("data", "color"),
    [
        ({"rgb_color": PASTEL}, PASTEL),
        ({"hs_color": (0, 49.8)}, PASTEL),
        ({"color_name": "skyblue"}, (135, 206, 235)),
        ({"color_temp_kelvin": 4200}, color_temperature_to_rgb(4200)),
    ],
)
async def test_a_color_is_the_same_on_every_chip(
    add_strip, chip, options, kelvins, data, color
):
    strip = await add_strip(chip, **options)
    await strip.on(**data)
    assert seen(strip, *kelvins) == pytest.approx(output_for(color), abs=0.006)
    assert strip.leds[:, :3].min() == 0, "the white could have done more"


async def test_the_state_holds_both_forms_and_either_gives_the_same_light(add_strip):
    strip = await add_strip("sk6812_rgbw")
    await strip.on(color=PASTEL)
    before, state, recall = strip.leds, strip.attributes(), await strip.snapshot()
    assert state["rgb_color"] == PASTEL
    await strip.on(color=state["rgbw_color"])
    assert strip.leds == pytest.approx(before, abs=0.005)
    await strip.call("show_progress", value=100)
    assert strip.leds == pytest.approx(before, abs=0.005)
    await strip.on(color=BLUE)
    await recall()
    assert (strip.leds == before).all()


@pytest.mark.parametrize("kelvin", [2000, 3000, 8000])
async def test_a_dies_own_temperature_lights_it_alone(add_strip, kelvin):
    strip = await add_strip("sk6812_rgbw", white_die_kelvin=kelvin)
    await strip.on(color_temp_kelvin=kelvin)
    await strip.restart()
    assert (strip.leds == [0, 0, 0, 1]).all()


@pytest.mark.parametrize(
    ("action", "data"),
    [
        ("set_pixels", {"colors": [WHITE] * 12}),
        ("set_gradient", {"colors": [WHITE, PASTEL], "duration": 9}),
        ("light.turn_on", {"effect": "ocean"}),
    ],
)
async def test_pictures_use_the_die_once_it_is_known(add_strip, action, data):
    plain = await add_strip("sk6812_rgbw")
    known = await add_strip("sk6812_rgbw", device="spidev1.0", white_die_kelvin=4500)
    await plain.call(action, [plain.light, known.light], **data)
    assert not plain.leds[:, 3].any()
    assert known.leds[:, :3].min(axis=1).max() == 0
    assert seen(known, 4500) == pytest.approx(seen(plain), abs=0.006)


@pytest.mark.parametrize(
    ("action", "data"),
    [
        ("light.turn_on", {"rgbw_color": (255, 255, 255, 0)}),
        ("set_pixels", {"colors": ["#ffffff00"] * 12}),
        ("set_gradient", {"colors": ["#ffffff00"] * 2}),
        ("show_progress", {"value": 100, "color": "#ffffff00"}),
    ],
)
async def test_four_channels_drive_the_dies_as_given(add_strip, action, data):
    strip = await add_strip("sk6812_rgbw", white_die_kelvin=3000)
    await strip.call(action, **data)
    await strip.restart()
    assert (strip.leds == [1, 1, 1, 0]).all()


async def test_two_whites_share_the_temperatures_and_can_be_swapped(add_strip):
    strip = await add_strip("ws2805")
    assert strip.attributes()["supported_color_modes"] == ["color_temp", "rgb", "rgbww"]
    for kelvin, dies in ((6500, [0, 0, 0, 0, 1]), (3000, [0, 0, 0, 1, 0])):
        await strip.on(color_temp_kelvin=kelvin)
        assert (strip.leds == dies).all()
    await strip.set_options(color_order="grbcw")
    assert (strip.leds == [0, 0, 0, 0, 1]).all()
    step = await strip.set_options(warm_die_kelvin=6500)
    assert step["errors"] == {"color": "whites_swapped"}


async def test_the_dies_temperature_can_be_emptied_again(add_strip):
    strip = await add_strip("sk6812_rgbw", white_die_kelvin=3000)
    await strip.set_options(frame_rate=30)
    assert strip.entry.options["white_die_kelvin"] == 3000
    await strip.set_options(white_die_kelvin=None)
    await strip.on(color=WHITE)
    assert (strip.leds == [0, 0, 0, 1]).all()


@pytest.mark.parametrize(
    ("asked", "dies"),
    [
        ((0, 0, 0, 255, 0), [0, 0, 0, 0, 1]),
        ((0, 0, 0, 0, 255), [0, 0, 0, 1, 0]),
        ((255, 0, 255, 255, 255), [1, 0, 1, 1, 1]),
    ],
)
async def test_five_values_drive_the_five_dies_as_given(add_strip, asked, dies):
    strip = await add_strip("ws2805")
    await strip.on(rgbww_color=asked)
    await strip.call("save_preset", name="White")
    await strip.call("show_progress", value=50)
    await strip.restart()
    await strip.on(effect="White")
    assert strip.leds.tolist() == [dies] * 12
    assert strip.attributes()["rgbww_color"] == asked


async def test_a_white_die_becomes_white_on_a_chip_without_it(add_strip):
    strip = await add_strip("ws2805")
    await strip.on(rgbww_color=(0, 0, 0, 0, 255))
    await strip.reconfigure(chip="ws2812b")
    assert strip.attributes()["rgb_color"] == (255, 255, 255)
