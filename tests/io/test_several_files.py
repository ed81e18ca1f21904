"""One zero per station, and each epoch once, however the files are named."""

import gzip
from datetime import datetime

import numpy as np
import obspy
import pytest
from obspy import UTCDateTime

import obspy_gnss as og
from tests.io.samples import MOTION, PLACE, Motion, assert_is_motion, kenv, pride, rtklib, sample, values

NEXT_DAY = Motion(np.arange(30), datetime(2019, 10, 12, 11, 17, 6), (1.0, -0.5, 0.25))


@pytest.fixture
def days(save):
    """Two days of one station, in two formats, with the later first by name."""
    return [save(pride(NEXT_DAY), "a.kin"), save(sample("RTKLIB-llh"), "b.pos")]


def offsets(stream):
    return np.array([trace.data[0] for trace in stream]).reshape(3, 2).T


def test_zero_is_the_first_minute_of_the_earliest_file(days, tmp_path):
    for paths in (days, days[::-1], tmp_path, tmp_path / "*", iter(days)):
        stream = og.read(paths)
        np.testing.assert_allclose(offsets(stream), [(0, 0, 0), NEXT_DAY.offset], atol=2e-4)
        assert len({trace.stats.gnss.reference for trace in stream}) == 1
    assert stream[0].stats.gnss.reference == pytest.approx(MOTION.xyz[:, 0], abs=2e-4)


def test_obspy_read_of_a_gzipped_glob_keeps_the_offset(save, tmp_path):
    for number, motion in enumerate((MOTION, NEXT_DAY)):
        save(gzip.compress(rtklib(motion).encode()), f"{number}.pos.gz")
    stream = obspy.read(tmp_path / "*.gz", network="XX").sort()
    np.testing.assert_allclose(offsets(stream), [(0, 0, 0), NEXT_DAY.offset], atol=2e-4)
    assert stream[0].id == "XX.SIM1..LYE"


@pytest.mark.parametrize(
    "reference",
    [
        tuple(NEXT_DAY.xyz[:, 0]),
        tuple(NEXT_DAY.geodetic[:, 0]),
        ("2019-10-12", UTCDateTime(2019, 10, 13)),
        {"sim1": ("2019-10-12", "2019-10-13")},
    ],
    ids=["geocentric", "geodetic", "window", "by station"],
)
def test_a_given_reference(reference, days):
    expected = [np.negative(NEXT_DAY.offset), (0, 0, 0)]
    np.testing.assert_allclose(offsets(og.read(days, reference=reference)), expected, atol=2e-4)


def test_time_limits_keep_both_ends_of_slow_data(save):
    path = save(kenv(Motion(np.arange(5) * 300)))
    assert og.read(path, starttime="2019-10-11T11:21:48", endtime="2019-10-11T11:31:48")[0].stats.npts == 3


def test_time_limits_do_not_change_the_reference(days):
    assert_is_motion(og.read(days, starttime="2019-10-12"), NEXT_DAY, "2019-10-12T11:16:48")


@pytest.mark.parametrize(
    ("keywords", "message"),
    [
        ({"reference": ("2001-01-01", "2001-01-02")}, "no epochs in the reference window"),
        ({"reference": (PLACE[1], PLACE[0], 0)}, "km from its reference position"),
        ({"reference": "first"}, "neither a position"),
        ({"time_system": "local"}, "Unknown time system"),
        ({"min_quality": "good"}, "Choose from: single"),
        ({"units": "inch"}, "Unknown units"),
        ({"counts_per_m": 0}, "positive"),
        ({"starttime": "2020-01-02", "endtime": "2020-01-01"}, "before the start"),
    ],
)
def test_bad_keywords(keywords, message, days):
    with pytest.raises(og.GNSSError, match=message):
        og.read(days, **keywords)


def test_two_sites_under_one_name_are_refused(days, save):
    far = save(rtklib(Motion(start=datetime(2019, 11, 1), offset=(9000, 0, 0))), "far.pos")
    with pytest.raises(og.GNSSError, match=r"SIM1 in .*far\.pos lies 9\.0 km"):
        og.read([*days, far])


def test_local_and_geocentric_positions_do_not_mix(days, save):
    with pytest.raises(og.GNSSError, match="positions of one kind"):
        og.read([days[1], save(kenv(NEXT_DAY))])


def test_overlapping_files_that_agree_are_joined(save):
    parts = [save(rtklib(Motion(np.arange(a, b))), str(a)) for a, b in ((70, 90), (0, 65), (62, 80))]
    assert_is_motion(og.read(parts))


def test_overlapping_files_that_disagree_need_a_rule(save):
    paths = [save(rtklib(MOTION), "one"), save(rtklib(Motion(np.arange(80, 90), offset=(0, 0, 0.01))), "two")]
    with pytest.raises(og.GNSSError, match=r"one and .*two give .* differ at \d+ epochs"):
        og.read(paths)
    assert_is_motion(og.read(paths, overlap="first"))
    lifted = values(og.read(paths, overlap="last"))[2] - MOTION.enu[2]
    np.testing.assert_allclose(lifted, 0.01 * (np.arange(90) >= 80), atol=2e-4)


def test_strays_in_a_folder_are_passed_over_but_not_when_named(save, tmp_path):
    save(sample("PRIDE"))
    table = save("station,latitude,longitude,code\nSIM1,-43.6,289.8,ABC\n", "stations.csv")
    with pytest.warns(og.GNSSWarning, match="no known format.*stations.csv"):
        stream = og.read(tmp_path, stations=table)
    assert (stream[0].stats.station, stream[0].stats.coordinates.longitude) == ("ABC", -70.2)
    with pytest.raises(og.GNSSError, match="stations.csv is neither"):
        og.read([tmp_path / "sim1.txt", table])


def test_an_empty_day_does_not_stop_the_others(save):
    with pytest.warns(og.GNSSWarning, match="empty has a header but no epochs"):
        assert_is_motion(og.read([save(pride(Motion(np.zeros(0))), "empty"), save(sample("PRIDE"))]))


@pytest.mark.parametrize(
    ("name", "message"), [("absent", "No such file"), ("*.x", "No file matches"), ("0", "is empty")]
)
def test_nothing_to_read(name, message, save, tmp_path):
    save("", "0")
    with pytest.raises(og.GNSSError, match=message):
        og.read(tmp_path / name)
