"""Time scales, against ERFA and the standard library."""

from datetime import datetime, timedelta

import erfa
import numpy as np
import pytest
from obspy import UTCDateTime

from obspy_gnss.core import timescales as ts
from obspy_gnss.core.errors import GNSSError


def label(*parts):
    return UTCDateTime(*parts).ns


def columns(*values):
    return np.array(values, dtype=float)[:, None]


@pytest.fixture(scope="module")
def instants():
    """Random ones, and the seconds about every half-year's midnight, up to 2025."""
    rng = np.random.default_rng(0)
    random = rng.integers(label(1980, 2, 1) // 1000, label(2025, 1, 1) // 1000, 3000) * 1000
    midnights = np.array([label(year, month, 1) for year in range(1981, 2025) for month in (1, 7)])
    return np.concatenate([random, (midnights[:, None] + np.arange(-42, 43) * ts.SECOND // 2).ravel()])


def test_a_known_epoch():
    assert ts.gps_to_utc(label("2019-10-11T11:17:06")) == label("2019-10-11T11:16:48")


def test_utc_to_gps_agrees_with_erfa(instants):
    dates = [datetime(1970, 1, 1) + timedelta(microseconds=t // 1000) for t in instants.tolist()]
    tai_minus_utc = erfa.dat(*np.transpose([(date.year, date.month, date.day) for date in dates]), 0.0)
    np.testing.assert_array_equal((ts.utc_to_gps(instants) - instants) / ts.SECOND, tai_minus_utc - 19)


def test_round_trips_lose_only_the_leap_seconds(instants):
    np.testing.assert_array_equal(ts.gps_to_utc(ts.utc_to_gps(instants)), instants)
    assert not ts.in_leap_second(ts.utc_to_gps(instants)).any()
    leap = ts.in_leap_second(instants)
    np.testing.assert_array_equal(ts.utc_to_gps(ts.gps_to_utc(instants)) != instants, leap)
    assert leap.sum() == 2 * 18


def test_every_spelling_of_an_epoch_agrees(instants):
    dates = [datetime(1970, 1, 1) + timedelta(microseconds=t // 1000) for t in instants.tolist()]
    parts = np.array([(*date.timetuple()[:5], date.second + date.microsecond / 1e6) for date in dates]).T
    of_day = parts[3] * 3600 + parts[4] * 60 + parts[5]
    day_of_year = np.array([date.timetuple().tm_yday for date in dates], dtype=float)
    mjd = erfa.cal2jd(*parts[:3].astype(int))[1]
    week, weekday = np.divmod(mjd - 44244, 7)
    for found in (
        ts.from_calendar(*parts),
        ts.from_mjd(mjd, of_day),
        ts.from_week(week, weekday * 86400 + of_day),
        ts.from_day_of_year(parts[0], day_of_year, of_day),
        ts.from_j2000((mjd - 51544.5) * 86400 + of_day),
    ):
        np.testing.assert_array_equal(found, instants)


@pytest.mark.parametrize(
    ("convert", "values"),
    [
        (ts.from_calendar, (2021, 2, 29, 0, 0, 0)),
        (ts.from_calendar, (2021, 13, 1, 0, 0, 0)),
        (ts.from_calendar, (2021, 1.5, 1, 0, 0, 0)),
        (ts.from_calendar, (2021, 1, 1, 0, 60, 0)),
        (ts.from_calendar, (1979, 1, 1, 0, 0, 0)),
        (ts.from_calendar, (2021, 1, 1, 0, 0, np.nan)),
        (ts.from_day_of_year, (2021, 366, 0)),
        (ts.from_day_of_year, (2021, 0, 0)),
        (ts.from_week, (2000, 604801)),
        (ts.from_week, (2000.5, 0)),
        (ts.from_mjd, (1e300, 0)),
        (ts.from_j2000, (np.inf,)),
    ],
)
def test_what_is_no_time_is_invalid(convert, values):
    assert convert(*columns(*values)) == ts.INVALID


@pytest.mark.parametrize(
    ("system", "seconds"),
    [("gpst", 0), ("GST", 0), ("BDT", 14), ("TAI", -19), ("UTC", 18), ("JST", 18 - 32400)],
)
def test_other_systems(system, seconds):
    labels = np.array([label(2020, 6, 1)])
    assert ts.to_gps(labels, system) - labels == seconds * ts.SECOND


def test_second_60_is_a_leap_second_only_where_there_is_one():
    labels, sixtieth = np.array([label(2017, 1, 1), label(2018, 1, 1)]), np.array([True, True])
    gps = ts.to_gps(labels, "UTC", sixtieth)
    assert gps.tolist() == [label("2017-01-01T00:00:17"), label("2018-01-01T00:00:18")]
    assert ts.in_leap_second(gps).tolist() == [True, False]


def test_errors_name_the_argument():
    with pytest.raises(GNSSError, match="Unknown time system 'EST'"):
        ts.time_system_name("EST")
    with pytest.raises(GNSSError, match="starttime: 'soon' is not a time"):
        ts.as_time("soon", "starttime")
