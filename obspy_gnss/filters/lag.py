"""Finding the repeat period from the records themselves."""

from collections.abc import Iterable

import numpy as np
from obspy import Trace
from scipy.fft import irfft, next_fast_len, rfft
from scipy.interpolate import CubicSpline

from ..core.aligned import Grid
from ..core.arrays import Floats
from .other_days import OtherDays
from .series import boxcar, gather, read_at
from .transients import find_transients, scatter

USUAL_PERIOD_S = 86154.0
SEARCH_S = 90.0
"""The period is sought this far to each side of the usual one."""
_STEP_S = 0.05
_SLOPE_S = 8.0
_NEAREST_REPEATS = 4
_SIGNIFICANCE = 4.0  # standard errors of the correlation
_FEWEST_SAMPLES = 20


def best_period(channels: Iterable[tuple[list[Trace], OtherDays]], block: Grid) -> float | None:
    """The period at which one station's other days correlate best with it; None if none stands out."""
    rate = min(block.rate, 1.0)
    grid = Grid(block.start_ns, rate, int((block.npts - 1) * rate / block.rate + 1e-6) + 1)
    changes = np.arange(-SEARCH_S, SEARCH_S + _STEP_S / 2, _STEP_S)
    score, variance = np.zeros(len(changes)), 0.0
    for pieces, other_days in channels:
        parts = gather(pieces, block.start_ns, block.time_ns(block.npts))
        record = _slopes(read_at(parts, grid.times_ns(), rate, _SLOPE_S), rate)
        used = 0
        for number in other_days.numbers(grid, USUAL_PERIOD_S):
            reach = int(abs(number) * SEARCH_S * rate) + 3
            wider = Grid(grid.time_ns(-reach), rate, grid.npts + 2 * reach)
            repeat = other_days.shifted(wider, number * USUAL_PERIOD_S, _SLOPE_S)
            found = None if repeat is None else _correlation(record, _slopes(repeat.values, rate))
            if found is None:
                continue
            correlation, independent = found
            score += independent * CubicSpline(np.arange(-reach, reach + 1) / rate, correlation)(
                number * changes
            )
            variance += independent
            if (used := used + 1) == _NEAREST_REPEATS:
                break
    best = int(np.argmax(score))
    if best in (0, len(score) - 1) or score[best] < _SIGNIFICANCE * np.sqrt(variance):
        return None
    return round(USUAL_PERIOD_S + float(changes[best]), 2)


def _slopes(values: Floats, rate: float) -> Floats:
    """Smoothed rates of change with earthquakes left out: drift would flatten the peak, and they move it."""
    steady = boxcar(np.where(find_transients(values, rate), np.nan, values), _SLOPE_S * rate)
    lag = max(round(_SLOPE_S * rate), 1)
    slopes = np.full(len(values), np.nan)
    slopes[lag:] = steady[lag:] - steady[:-lag]
    usual, sigma = scatter(slopes)
    return np.clip(slopes - usual, -3 * sigma, 3 * sigma)


def _correlation(record: Floats, repeat: Floats) -> tuple[Floats, float] | None:
    """The correlation at each place of ``record`` within the longer ``repeat``, and the independent samples."""
    size, lags = next_fast_len(len(repeat), real=True), len(repeat) - len(record) + 1
    (a, a_squared, a_known), (b, b_squared, b_known) = (
        rfft([np.nan_to_num(values), np.nan_to_num(values) ** 2, np.isfinite(values)], size)
        for values in (record, repeat)
    )
    pairs = ((a, b), (a_squared, b_known), (a_known, b_squared), (a_known, b_known))
    cross, a_power, b_power, count = (irfft(np.conj(x) * y, size)[:lags] for x, y in pairs)
    if count.min() < _FEWEST_SAMPLES or min(a_power.min(), b_power.min()) <= 0:
        return None
    # Bartlett's formula: unrelated series correlate by chance as far as their spectra coincide.
    a_spectrum, b_spectrum = np.abs(a) ** 2, np.abs(b) ** 2
    coincidence = np.mean(a_spectrum * b_spectrum) / (a_spectrum.mean() * b_spectrum.mean())
    correlation = np.arctanh(np.clip(cross / np.sqrt(a_power * b_power), -0.999999, 0.999999))
    return correlation, float(count.mean() / max(coincidence, 1))
