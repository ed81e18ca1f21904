import numpy as np
import pytest
from obspy import Stream, Trace, UTCDateTime

import obspy_gnss as og

pytestmark = pytest.mark.filterwarnings("error::obspy_gnss.GNSSWarning")
START = UTCDateTime(2020, 1, 1)


def station(code="AAAA", sizes=(0.03, 0.04, 0.12), rate=50.0, level=0.0, source="BY"):
    """A 4 s sine from 100 s on, whose norm peaks at 0.13 m."""
    t = np.arange(200 * rate) / rate
    wave = np.sin(2 * np.pi * t / 4) * (t > 100)
    header = {"network": "XX", "station": code, "sampling_rate": rate, "starttime": START}
    return Stream(
        [
            Trace(level + size * wave, header | {"channel": source + c})
            for size, c in zip(sizes, "ENZ", strict=False)
        ]
    )


def test_peaks_are_norms_by_station_and_sigmas_are_skipped():
    sigma = station(sizes=[9.0])
    sigma[0].stats.channel = "BY1"
    table = og.peak_motion(station() + sigma + station("BBBB", (0.3, 0.4, 0)))
    assert list(table.index) == ["AAAA", "BBBB"]
    np.testing.assert_allclose(table[["pgd_m", "pgv_m_s"]], np.outer([0.13, 0.5], [1, np.pi / 2]), rtol=1e-3)
    assert og.peak_motion(station(), components="EN").pgd_m["AAAA"] == pytest.approx(0.05)


@pytest.mark.parametrize("masked", [False, True])
def test_a_jump_across_a_gap_is_no_velocity(masked):
    stream = station().cutout(START + 121, START + 123)
    table = og.peak_motion(stream.merge() if masked else stream)
    assert table.pgv_m_s["AAAA"] == pytest.approx(0.13 * np.pi / 2, rel=1e-3)


def test_an_arbitrary_zero_is_warned_of_or_levelled():
    with pytest.warns(og.GNSSWarning, match="far from zero"):
        og.peak_motion(station(level=2.0))
    assert og.peak_motion(station(level=2.0), starttime=START + 100).pgd_m["AAAA"] == pytest.approx(0.13)
    assert og.peak_motion(station(), endtime=START + 100).pgd_m["AAAA"] == 0


def test_two_sensors_of_one_station_and_a_missing_component():
    with pytest.warns(og.GNSSWarning, match="missing.*XX.AAAA..HX"):
        table = og.peak_motion(station() + station(sizes=(0.03, 0.04), rate=100.0, source="HX"))
    assert table.pgd_m.to_dict() == pytest.approx({"XX.AAAA..BY": 0.13, "XX.AAAA..HX": 0.05})


def test_bad_input():
    with pytest.raises(og.GNSSError, match="holds no displacement"):
        og.peak_motion(Stream())
    with pytest.raises(og.GNSSError, match="in counts"):
        og.peak_motion(Trace(np.arange(100), {"channel": "LYE"}))


def test_a_zero_that_adds_a_third_to_the_peak_is_warned_of():
    with pytest.warns(og.GNSSWarning, match="far from zero"):
        og.peak_motion(station(sizes=(0.3, 0.0, 0.0), level=0.07))
