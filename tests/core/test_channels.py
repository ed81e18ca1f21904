import numpy as np
import pytest
from obspy import Trace

from obspy_gnss.core import channels
from obspy_gnss.core.errors import GNSSError


def test_band_letters_follow_the_fdsn_table():
    rates = [250, 100, 80, 79, 10, 9.9, 2, 1, 0.5, 0.1, 1 / 15, 0.01, 1 / 300, 0.001]
    assert "".join(map(channels.band_code, rates)) == "CHHBBMMLVVUUWW"
    assert (channels.channel_code(1, "E"), channels.channel_code(100, "Z", "X")) == ("LYE", "HXZ")


@pytest.mark.parametrize("rate", [1 / 300, 1 / 30, 1 / 15, 0.2, 1, 2.5, 3, 5, 10, 20, 50, 100])
def test_a_float32_rate_or_interval_gives_the_nominal_rate(rate):
    assert channels.nominal_rate(float(np.float32(rate))) == rate
    assert channels.nominal_rate(1 / float(np.float32(1 / rate))) == rate


def test_a_rate_that_is_really_different_is_kept():
    assert channels.nominal_rate(4.999) == 4.999


@pytest.mark.parametrize("rate", [0, -1, np.nan, np.inf])
def test_no_rate(rate):
    with pytest.raises(GNSSError, match="must be positive"):
        channels.nominal_rate(rate)


def test_codes():
    assert channels.network_code("zz") == "ZZ"
    assert [channels.location_code(code) for code in ("--", "  ", "r1")] == ["", "", "R1"]
    names = ["0019", "ABCDE", "ABCDEF", "", "AB-1", "PEÑA", "ABC\n"]
    assert [name for name in names if channels.is_station_code(name)] == ["0019", "ABCDE"]
    assert [channels.igs_short_name(name) for name in ("NYA100NOR", "FAIRBANKS")] == ["NYA1", None]
    assert channels.spare_location({"", "R1"}) == "R2"
    assert [channels.is_sigma(Trace(header={"channel": c})) for c in ("LY1", "LYE", "HH1")] == [
        True,
        False,
        False,
    ]


@pytest.mark.parametrize(
    ("check", "code"),
    [(channels.network_code, code) for code in (None, "", "ABC", "A/")] + [(channels.location_code, "ABC")],
)
def test_bad_codes(check, code):
    with pytest.raises(GNSSError, match="code"):
        check(code)
