"""An effect takes a long light as one whole, at a pace that suits it."""

import numpy as np
import pytest

from .drawing import run

RATE = 60
WHITE = {"palette": "custom", "colors": ((255, 255, 255),)}
LONG = pytest.mark.parametrize("led_count", [150, 600])
ANY = pytest.mark.parametrize("led_count", [12, 60, 150, 600])


def levels(effect, led_count, seconds, **style):
    """Return frames by LEDs."""
    times = np.arange(0, seconds, 1 / RATE)
    return run(effect, led_count, times, **WHITE | style).max(axis=1)


def patches(lit):
    """Return how many separate runs of lit LEDs each frame has."""
    return (np.diff(lit.astype(int), prepend=0) == 1).sum(axis=-1)


def arrivals(lit):
    """Return the second in which each LED is first lit."""
    assert lit.any(axis=0).all()
    return lit.argmax(axis=0) / RATE


def crossing(effect, led_count):
    """Return when the first thing reaches each LED, but for the tap and the splash."""
    middle = levels(effect, led_count, 8)[:, led_count // 5 : -led_count // 10 - 1]
    return arrivals(middle > 0.2)


@ANY
@pytest.mark.parametrize("effect", ["meteor", "stack"])
def test_one_meteor_or_block_runs_from_end_to_end(effect, led_count):
    reached = arrivals(levels(effect, led_count, 5) > 0.2)
    steps = np.diff(reached) * np.sign(reached[-1] - reached[0])
    assert steps.min() > -2 / RATE  # A crumbling trail can light an LED a frame early.
    assert steps.max() < 0.2


@ANY
def test_one_drop_falls_from_the_end_and_splashes_at_the_start(led_count):
    light = levels("drip", led_count, 5)
    reached = arrivals(light > 0.3)
    assert (np.diff(reached) <= 0).all()
    lit_for = (light > 0.1).sum(axis=0) / RATE
    assert min(lit_for[0], lit_for[-1]) > 0.3
    assert lit_for[led_count // 5 : -led_count // 10 - 1].max() < 0.2


@pytest.mark.parametrize("effect", ["meteor", "drip", "stack"])
def test_a_longer_way_takes_longer_but_not_in_proportion(effect):
    usual, long, longest = (np.ptp(crossing(effect, n)) for n in (60, 150, 600))
    assert 1.2 * usual < long < longest < 4 * usual


@LONG
def test_blocks_make_one_pile_that_fills_the_light(led_count):
    lit = levels("stack", led_count, 30) > 0.5
    assert patches(lit).max() == 2  # the pile, and the block that falls
    assert lit.all(axis=1).any()


@LONG
def test_rings_spread_from_one_drop_to_both_ends(led_count):
    reached = arrivals(levels("ripple", led_count, 8) > 0.1)
    drop = reached.argmin()
    assert (np.diff(reached[:drop]) <= 0).all()
    assert (np.diff(reached[drop:]) >= 0).all()


@LONG
def test_one_fire_cools_from_the_start_to_the_end(led_count):
    tenths = levels("fire", led_count, 30).mean(axis=0).reshape(10, -1).mean(axis=1)
    assert (np.diff(tenths) < 0).all()


@LONG
def test_shells_burst_anywhere_and_grow_with_the_light(led_count):
    light = levels("fireworks", led_count, 120)
    often = (light > 0.3).mean(axis=0)[led_count // 10 : -led_count // 10]
    assert often.min() > often.max() / 3
    assert (light > 0).sum() / patches(light > 0).sum() > led_count / 6


@LONG
@pytest.mark.parametrize("effect", ["bouncing_balls", "pendulums"])
def test_a_ball_or_pendulum_is_seen_once_and_goes_the_whole_way(effect, led_count):
    lit = levels(effect, led_count, 30, intensity=0) > 0.01
    assert patches(lit).max() == {"bouncing_balls": 1, "pendulums": 2}[effect]
    assert lit.any(axis=0).all()


@LONG
@pytest.mark.parametrize("effect", ["fireflies", "traffic"])
def test_a_long_light_has_more_fireflies_and_traffic(effect, led_count):
    usual, long = (
        patches(levels(effect, n, 20) > 0.05).mean() for n in (60, led_count)
    )
    assert long > 1.2 * usual


@pytest.mark.parametrize("effect", ["fireflies", "traffic", "pendulums"])
def test_one_half_of_a_long_light_is_no_copy_of_the_other(effect):
    first, second = np.split(levels(effect, 600, 20) > 0.1, 2, axis=1)
    assert (first & second).sum() < (first | second).sum() / 2


@LONG
def test_a_palette_is_spread_once_from_end_to_end(led_count):
    colors = (255, 0, 0), (0, 0, 255)
    times = np.arange(0, 7, 0.1)
    light = run("color_wipe", led_count, times, palette="custom", colors=colors)
    red, _, blue = light.max(axis=0)
    assert (np.diff(red) < 0).all()
    assert (np.diff(blue) > 0).all()
