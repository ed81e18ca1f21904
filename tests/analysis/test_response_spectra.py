import eqsig.sdof
import numpy as np
import obspy
import pytest
from obspy import Trace
from scipy import signal

import obspy_gnss as og

pytestmark = pytest.mark.filterwarnings("error::obspy_gnss.GNSSWarning")


def trace_of(data, rate=100.0):
    return Trace(np.asarray(data, dtype=float), {"sampling_rate": rate})


def pulse(rate):
    """A Gaussian of 0.1 m and its derivatives, whose peaks are known."""
    t = np.arange(-10 * rate, 10 * rate) / rate
    bell = 0.1 * np.exp(-(t**2) / 2)
    return {"displacement": bell, "velocity": -t * bell, "acceleration": (t**2 - 1) * bell}


@pytest.mark.parametrize("quantity", ["displacement", "velocity", "acceleration"])
def test_the_limits_are_peak_acceleration_and_peak_displacement(quantity):
    table = og.response_spectrum(trace_of(pulse(100)[quantity]), [0.005, 0.05, 2000], quantity=quantity)
    np.testing.assert_allclose(table.psa_m_s2.iloc[:2], 0.1, rtol=0.001)
    assert table.sd_m[2000] == pytest.approx(0.1, rel=0.001)
    np.testing.assert_allclose(table.psv_m_s, table.sd_m * 2 * np.pi / table.index)


@pytest.mark.parametrize(("order", "quantity"), [(0, "acceleration"), (1, "velocity"), (2, "displacement")])
@pytest.mark.parametrize("period", [2.7, 4.0, 10.0, 33.0])
@pytest.mark.parametrize("damping", [0.02, 0.05])
def test_resonance_multiplies_by_one_over_twice_the_damping(order, quantity, period, damping):
    t = np.arange(8000)
    wave = np.sin(2 * np.pi * t / period + 0.7) * signal.windows.tukey(len(t), 0.2)
    table = og.response_spectrum(trace_of(wave, 1.0), period, damping, quantity)
    assert table.psa_m_s2.iloc[0] == pytest.approx((2 * np.pi / period) ** order / (2 * damping), rel=0.005)


@pytest.mark.parametrize("damping", [0.0, 0.05, 0.3])
def test_a_step_in_acceleration_overshoots(damping):
    table = og.response_spectrum(trace_of(np.full(2000, 0.5)), [1.0, 4.0], damping, "acceleration")
    overshoot = np.exp(-np.pi * damping / np.sqrt(1 - damping**2))
    np.testing.assert_allclose(table.psa_m_s2, 0.5 * (1 + overshoot), rtol=0.001)


def against_eqsig(acceleration):
    """eqsig joins samples by straight lines, so it gets the record at ten times the rate."""
    periods = np.geomspace(0.02, 10, 30)
    ours = og.response_spectrum(trace_of(acceleration), periods, quantity="acceleration")
    fine = signal.resample(acceleration, 10 * len(acceleration))
    ratio = ours.sd_m.to_numpy() / eqsig.sdof.pseudo_response_spectra(fine, 0.001, periods, 0.05)[0]
    print(f"largest difference from eqsig: {np.abs(ratio - 1).max():.2%}")
    np.testing.assert_allclose(ratio, 1, atol=0.01)


def test_white_noise_against_eqsig():
    against_eqsig(np.random.default_rng(0).normal(size=2000) * np.hanning(2000))


def test_a_real_record_against_eqsig(data):
    trace = obspy.read(data / "colocated-illapel2015/C1.CO03.HNE.sac")[0].detrend("demean")
    against_eqsig(trace.data[5000:11000] / 427991 * signal.windows.tukey(6000, 0.1))


def test_the_zero_of_displacement_does_not_matter():
    bell = pulse(100)["displacement"]
    one, other = (og.response_spectrum(trace_of(bell + level), [0.1, 3, 100]) for level in (0, 7))
    np.testing.assert_allclose(one, other, rtol=1e-4)


def test_a_gap_is_not_a_zero():
    data = pulse(100)["displacement"] + 1
    expected = og.response_spectrum(trace_of(data), [1, 3])
    data[100:120] = np.nan
    with pytest.warns(og.GNSSWarning, match="only the part with the strongest motion"):
        np.testing.assert_allclose(og.response_spectrum(trace_of(data), [1, 3]), expected, rtol=1e-4)


def test_periods_that_gnss_cannot_hold():
    with pytest.warns(og.GNSSWarning, match="no period under 2 s"):
        og.response_spectrum(trace_of(pulse(1)["displacement"], 1.0), [0.5, 5])


@pytest.mark.parametrize(
    ("trace", "options", "message"),
    [
        (trace_of([0, 0.1, 0]), {"periods": [1, 0]}, "positive numbers"),
        (trace_of([0, 0.1, 0]), {"periods": 1, "damping": 5}, "0.05 for 5 %"),
        (trace_of([0, 0.1, 0]), {"periods": 1, "quantity": "DISP"}, "Unknown quantity"),
        (trace_of([]), {"periods": 1}, "fewer than three"),
        (Trace(np.arange(100)), {"periods": 1}, "in counts"),
        (obspy.read(), {"periods": 1}, "one channel"),
    ],
)
def test_bad_input(trace, options, message):
    with pytest.raises(og.GNSSError, match=message):
        og.response_spectrum(trace, **options)
