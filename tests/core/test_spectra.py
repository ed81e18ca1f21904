import numpy as np
import pytest
from scipy import signal

from obspy_gnss.core.spectra import welch


@pytest.mark.parametrize(("samples", "length"), [(1600, 354), (1000, 101), (64, 64), (1_200_000, 200)])
def test_welch_is_scipys(samples, length):
    values = 3 + np.random.default_rng(0).normal(size=samples).cumsum()
    expected = signal.welch(values, 5.0, "hann", length, detrend="linear")[1]
    expected[-1] *= 2 - length % 2
    power, count = welch([values, values[:10], values], 5.0, length)
    np.testing.assert_allclose(power, expected, rtol=1e-7)
    assert count == 2 * len(signal.spectrogram(values, nperseg=length, noverlap=length // 2)[1])
