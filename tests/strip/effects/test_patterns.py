"""The effects that show all of a palette at once."""

import numpy as np
import pytest

from .drawing import run

COLORS = (255, 0, 0), (0, 255, 0), (0, 0, 255)
CUSTOM = {"palette": "custom", "colors": COLORS}
WHITE = {"palette": "custom", "colors": ((255, 255, 255),)}


def test_still_runs_from_the_first_color_to_the_last():
    (light,) = run("still", 21, [5], **CUSTOM)
    assert light[:, [0, 10, 20]] == pytest.approx(np.eye(3), abs=1e-6)


@pytest.mark.parametrize("effect", ["waves", "flow", "mosaic", "swirl"])
def test_every_led_shows_every_color(effect):
    light = run(effect, 60, np.arange(0, 90, 0.2), **CUSTOM)
    strongest = light.max(axis=0)
    assert (strongest.min(axis=0) > 0.5 * strongest.max(axis=0)).all()
    assert strongest.min() > 0


@pytest.mark.parametrize("effect", ["waves", "flow", "mosaic", "swirl"])
def test_a_single_color_still_moves(effect):
    light = run(effect, 60, np.arange(0, 10, 0.1), **WHITE)
    assert np.median(np.ptp(light, axis=0)) > 0.5


def test_the_zones_of_flow_mirror_each_other():
    zones = np.split(run("flow", 60, np.arange(0, 5, 0.3), **CUSTOM), 4, axis=2)
    assert zones[0] == pytest.approx(zones[1][..., ::-1], abs=0.01)
    assert np.abs(zones[0] - zones[1]).mean() > 0.05


def test_the_blocks_of_mosaic_are_unmixed_and_change_in_turn():
    light = run("mosaic", 64, np.arange(0, 7, 0.1), **CUSTOM)
    assert ((light > 0).sum(axis=1) <= 1).all()
    colors = light.argmax(axis=1).reshape(len(light), 8, 8)
    assert (colors == colors[..., :1]).all()
    changes = np.diff(colors[..., 0], axis=0) != 0
    assert changes.any(axis=0).sum() >= 7
    assert changes.sum(axis=1).max() == 1
