"""Weighting a profile, frequency by frequency, by the share of it that repeats."""

import numpy as np
from scipy.fft import dct, idct

from ..core.arrays import Bools, Floats
from .series import bridged
from .transients import find_transients

_BANDWIDTH = 0.25  # to each side, as a share of the frequency
_FEWEST_BINS = 8  # to each side


def wiener_weighted(profile: Floats, record: Floats, rate: float) -> Floats:
    """The profile times its real cross-spectrum with the record over its own power, clipped to 0..1."""
    known = np.isfinite(profile)
    residual = record - profile
    quiet = np.isfinite(residual) & ~find_transients(residual, rate)
    own, rest = _slope_spectrum(profile, quiet), _slope_spectrum(residual, quiet)
    power = _band_sums(own**2)
    share = 1 + np.divide(_band_sums(own * rest), power, out=-np.ones(len(power)), where=power > 0)
    filled = np.interp(np.arange(len(profile)), np.flatnonzero(known), profile[known])
    return np.where(known, idct(np.clip(share, 0, 1) * dct(filled)), np.nan)


def _slope_spectrum(values: Floats, used: Bools) -> Floats:
    steps = np.where(used[1:] & used[:-1], np.diff(values), 0)
    return dct(np.concatenate([[0], np.cumsum(steps)])) * np.arange(len(values))


def _band_sums(values: Floats) -> Floats:
    bins = np.arange(len(values))
    reach = np.maximum((_BANDWIDTH * bins).astype(np.int64), _FEWEST_BINS)
    totals = np.concatenate([[0], np.cumsum(values)])
    return totals[np.minimum(bins + reach + 1, len(values))] - totals[np.maximum(bins - reach, 0)]
