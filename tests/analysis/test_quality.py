import numpy as np
import pytest
from obspy import Trace
from obspy.core.event import Origin

import obspy_gnss as og
from obspy_gnss.analysis.quality import assess


def noise(sigma=0.004):
    return np.random.default_rng(0).normal(0, sigma, 5000)


def test_the_scatter_of_white_noise_is_its_standard_deviation_even_while_shaking():
    shaking = 0.05 * np.sin(np.arange(5000) / 10)
    assert assess([Trace(noise() + shaking)])["scatter_m"] == pytest.approx(0.004, rel=0.05)


def test_a_jump_and_an_outlier_are_told_apart():
    values = noise()
    values[1000:] -= 0.5
    values[3000] += 0.3
    found = assess([Trace(values)])
    assert found["jumps"] == {
        "count": 1,
        "size_m": pytest.approx(-0.5, abs=0.02),
        "time": "1970-01-01T00:16:40.000000Z",
    }
    assert found["outliers"] == {
        "count": 1,
        "size_m": pytest.approx(0.3, abs=0.02),
        "time": "1970-01-01T00:50:00.000000Z",
    }


@pytest.mark.parametrize("rate", [1, 10])
def test_a_great_earthquake_is_no_fault(rate):
    origin = Origin(time=og.denali_origin().time, latitude=64.3, longitude=-147.5, depth=20e3)
    for trace in og.simulate(
        ["FAIR"], origin=origin, magnitude=9, offset_m=(5, -1.5, -1), sampling_rate=rate
    ).observed:
        assert not assess([trace]).keys() & {"jumps", "outliers"}


def test_dead_and_copied_channels():
    assert assess([Trace(np.full(100, 0.2))])["dead"]
    assert (
        assess([Trace(noise())])["digest"]
        == assess([Trace(noise() + 1)])["digest"]
        != assess([Trace(-noise())])["digest"]
    )
