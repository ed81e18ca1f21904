import numpy as np
import pytest
from obspy import Stream, Trace
from scipy.signal import welch

import obspy_gnss as og
from obspy_gnss.analysis.noise import noise_by_receiver, noise_spectra
from tests.filters.synthetic import START, trace, without

pytestmark = pytest.mark.filterwarnings("error")
SIGMA = 0.002


def power_law(index, npts=1600, rate=1.0, seed=0):
    """Noise of density 2 SIGMA² f^index, cut from a longer series so that its ends do not meet."""
    spectrum = np.fft.rfft(np.random.default_rng(seed).normal(0, SIGMA * np.sqrt(rate), 4 * npts))
    spectrum[1:] *= np.fft.rfftfreq(4 * npts, 1 / rate)[1:] ** (index / 2)
    return np.fft.irfft(spectrum)[:npts]


@pytest.mark.parametrize("rate", [1, 5])
@pytest.mark.parametrize(("index", "integral"), [(0, 0.4), (-1, np.log(5)), (-2, 8)])
def test_white_flicker_and_random_walk(index, integral, rate):
    st = Stream(
        [trace(power_law(index, 1600 * rate, rate, n), rate=rate, station=f"S{n}") for n in range(40)]
    )
    table = og.noise_table(st)
    assert table.spectral_index.mean() == pytest.approx(index, abs=0.05)
    assert table.spectral_index.std() < 0.2
    assert table.white_m.mean() == pytest.approx(SIGMA * np.sqrt(2 * integral), rel=0.015)


def test_rms_is_about_the_mean_in_the_window_before_the_end():
    values = 5 + 0.01 * np.sin(2 * np.pi * np.arange(3000) / 100) + power_law(0, 3000) / 1000
    values[:400] += 1
    values[2000:] += 1
    table = og.noise_table(Stream([trace(values), trace(values, channel="LY1")]), START + 2000)
    assert list(table.index) == [".AAAA..LYE"]
    assert table.rms_m.iloc[0] == pytest.approx(0.01 / np.sqrt(2), rel=1e-3)
    assert table.duration_s.iloc[0] == 1600
    assert og.noise_table(trace(values), duration=1000).rms_m.iloc[0] < 0.01
    assert og.noise_table(trace(values), duration=None).duration_s.iloc[0] == 3000


def test_the_spectrum_is_welchs_with_eight_segments():
    values = power_law(-1, 1800)
    frequency, density = welch(values, nperseg=400, detrend="linear")
    spectrum = noise_spectra(Stream([trace(values)]), duration=1800)[".AAAA..LYE"]
    np.testing.assert_allclose(spectrum.index, frequency[1:])
    np.testing.assert_allclose(spectrum.iloc[:-1], density[1:-1])


def test_gaps_are_neither_filled_nor_joined():
    values = power_law(0)
    values[800:] += 0.05
    split = without(trace(values), (700, 900))
    table = og.noise_table(split)
    assert table.equals(og.noise_table(split.copy().merge()))
    assert table.white_m.iloc[0] == pytest.approx(SIGMA * np.sqrt(0.8), rel=0.06)
    assert table.spectral_index.iloc[0] == pytest.approx(0, abs=0.4)
    split[1].stats.starttime += 0.5
    assert og.noise_table(split).white_m.iloc[0] == pytest.approx(table.white_m.iloc[0], rel=0.01)


def test_figures_that_the_data_cannot_give_are_nan():
    st = Stream([trace(power_law(0, 60), rate=1 / 30, station="SLOW"), trace(power_law(0), START + 9000)])
    st += trace(power_law(0, 50), START + 1000, station="SHORT")
    with pytest.warns(og.GNSSWarning) as caught:
        table = og.noise_table(st, START + 1600)
    assert len(caught) == 3
    assert table[["rms_m", "white_m", "spectral_index"]].notna().sum(axis=1).to_dict() == {
        ".AAAA..LYE": 0,
        ".SHORT..LYE": 2,
        ".SLOW..LYE": 1,
    }


def test_grouping_by_receiver():
    models = ["NETR9", "NETR9", "POLARX5", None]
    st = Stream(
        [trace(power_law(0) * (n + 1), station=f"S{n}", gnss={"receiver": m}) for n, m in enumerate(models)]
    )
    table = og.noise_table(st)
    groups = noise_by_receiver(table).xs("E", level="component")
    assert groups.channels.to_dict() == {"NETR9": 2, "POLARX5": 1, "unknown": 1}
    assert groups.rms_m["NETR9"] == pytest.approx(1.5 * table.rms_m.iloc[0])


@pytest.mark.parametrize(
    ("traces", "keywords", "message"),
    [
        ([], {}, "no displacement"),
        ([trace(np.arange(2000))], {}, "counts"),
        ([trace(power_law(0))], {"endtime": START}, "Choose an end within the record"),
        ([trace(power_law(0))], {"endtime": "dawn"}, "not a time"),
        ([trace(power_law(0))], {"duration": -1}, "positive"),
    ],
)
def test_bad_input(traces, keywords, message):
    with pytest.raises(og.GNSSError, match=message):
        og.noise_table(Stream(traces), **keywords)


def test_a_frozen_channel_is_named_and_does_not_lower_its_receivers_mean():
    live = np.random.default_rng(0).normal(0, 0.004, 1600)
    st = Stream(
        [
            Trace(data, {"station": code, "channel": "LYE"})
            for code, data in (("A", live), ("B", 0 * live + 0.1))
        ]
    )
    with pytest.warns(og.GNSSWarning, match=r"never change.*\.B\.\.LYE"):
        table = og.noise_table(st)
    assert table.loc[".B..LYE", ["rms_m", "white_m"]].tolist() == [0, 0]
    assert og.noise_by_receiver(table)[["rms_m", "channels"]].iloc[0].tolist() == pytest.approx(
        [live.std(), 1]
    )
