import numpy as np
import pytest
from obspy.core.event import Origin
from scipy.integrate import cumulative_trapezoid

import obspy_gnss as og

QUIET = {"white_m": 0, "multipath_m": 0, "common_mode_m": 0}


def errors(simulation):
    return np.array([a.data - b.data for a, b in zip(simulation.observed, simulation.truth, strict=True)])


def test_the_truth_is_still_then_shakes_then_keeps_its_offset():
    simulation = og.simulate(["WHIT"], offset_m=(0.3, -0.1, 0.02), **QUIET)
    assert not errors(simulation).any()
    arrival = 1800 + round(simulation.motions["WHIT"].arrival_s)
    assert arrival - 1800 == pytest.approx(707 / 3.5, abs=2)
    for trace, offset in zip(simulation.truth, (0.3, -0.1, 0.02), strict=True):
        assert not trace.data[:arrival].any()
        assert set(trace.data[-600:]) == {offset}
        assert trace.stats.gnss.simulated
        assert trace.stats.network == "XX"


@pytest.mark.parametrize("kind", list(QUIET))
def test_each_error_has_the_size_asked_for(kind):
    simulation = og.simulate(
        ["FAIR"], duration=86400, sampling_rate=0.1, **QUIET | {kind: (0.01, 0.02, 0.03)}
    )
    np.testing.assert_allclose(errors(simulation).std(axis=1), (0.01, 0.02, 0.03), rtol=0.15)


def test_the_common_mode_is_shared_and_multipath_is_not():
    common, own = (
        errors(og.simulate(["FAIR", "WHIT"], **QUIET | {kind: 0.01}))
        for kind in ("common_mode_m", "multipath_m")
    )
    np.testing.assert_allclose(common[:3], common[3:], atol=1e-12)
    assert np.abs(own[:3] - own[3:]).max() > 0.01


@pytest.mark.parametrize(("start", "lag"), [("2016-12-20T12:00", 86154), ("2016-12-31T12:00", 86153)])
def test_multipath_repeats_in_gps_time(start, lag):
    simulation = og.simulate(
        ["FAIR"], magnitude=None, starttime=start, days=[1], **QUIET | {"multipath_m": 0.01}
    )
    today = simulation.observed[0]
    tomorrow = simulation.other_days[0].slice(today.stats.starttime + lag, today.stats.endtime + lag)
    np.testing.assert_allclose(tomorrow.data, today.data, atol=1e-9)


def test_seeds():
    assert og.simulate(seed=1).observed == og.simulate(seed=1).observed != og.simulate(seed=2).observed


def test_written_files_are_labelled_and_read_back(tmp_path):
    simulation = og.simulate(["FAIR"], duration=300)
    [path] = simulation.write(tmp_path)
    assert "SIMULATED" in path.read_text().splitlines()[0]
    assert "2002/11/03 21:42:54.000" in path.read_text().splitlines()[5]  # GPS time was 13 s ahead
    st = og.read(path, reference=(64.978, -147.4992, 319.8))
    for found, written in zip(st, simulation.observed, strict=True):
        assert (found.stats.starttime, found.stats.gnss.simulated) == (written.stats.starttime, True)
        np.testing.assert_allclose(found.data, written.data, atol=1e-4)


def test_the_accelerometer_integrates_to_the_truth():
    origin = Origin(time=og.denali_origin().time, latitude=64.8, longitude=-147.5, depth=10e3)
    simulation = og.simulate(["FAIR"], origin=origin, magnitude=7, high_frequencies=True)
    trace = simulation.accelerometer("FAIR", 200.0, noise=0)[0]
    velocity = cumulative_trapezoid(trace.data, dx=trace.stats.delta, initial=0)
    displacement = cumulative_trapezoid(velocity, dx=trace.stats.delta, initial=0)[::200]
    truth = simulation.truth[0].slice(trace.stats.starttime).data[: len(displacement)]
    np.testing.assert_allclose(displacement, truth, atol=0.002)


def test_an_unknown_station_is_named():
    with pytest.raises(og.GNSSError, match="NOPE is not in the Denali network"):
        og.simulate(["NOPE"])
