"""Weighting a profile by how much of it repeats in the record.

Only these weights, all between 0 and 1, depend on the record: none of its signal can enter the profile.
"""

import numpy as np
from scipy.fft import dct, idct

from ..core.arrays import Floats
from .series import fade
from .transients import find_transients

_BANDWIDTH = 0.25  # to each side, as a share of the frequency
_FEWEST_BINS = 8  # to each side
_PASSES = 4  # in a short record the shaking raises the threshold that is to find it
_TAPER_S = 40.0


def wiener_weighted(profile: Floats, record: Floats, rate: float) -> Floats:
    """The profile times its real cross-spectrum with the record over its own power, clipped to 0..1."""
    # The cosine transform sees no step between the two ends. Times frequency, drift cannot swamp a band.
    own, rest = (
        dct(np.concatenate([[0], np.cumsum(steps)])) * np.arange(len(profile))
        for steps in _quiet_steps(profile, record, rate)
    )
    power = _band_sums(own**2)
    share = 1 + np.divide(_band_sums(own * rest), power, out=-np.ones(len(power)), where=power > 0)
    known = np.isfinite(profile)
    filled = np.interp(np.arange(len(profile)), np.flatnonzero(known), profile[known])
    return np.where(known, idct(np.clip(share, 0, 1) * dct(filled)), np.nan)


def smoothed_as_far_as_helps(profile: Floats, record: Floats, rate: float) -> Floats:
    """The profile under weights (a, 1 − 2a, a), with the a from 0 to ¼ that fits the record best.

    This stands in for the running mean where that is shorter than a sample. Any fixed smoothing would be
    wrong there: at 30 s, the periods that hold the other days' white noise can hold multipath too.
    """
    own, rest = _quiet_steps(profile, record, rate)
    power = np.sum(np.diff(own) ** 2)
    weight = np.clip(-np.sum(own * rest) / power, 0, 0.25) if power else 0.0
    return profile + weight * np.pad(np.nan_to_num(np.diff(profile, 2)), 1)[: len(profile)]


def _quiet_steps(profile: Floats, record: Floats, rate: float) -> tuple[Floats, Floats]:
    """Steps between samples, in the profile and in what it leaves of the record; 0 in gaps and shaking."""
    residual = record - profile
    for _ in range(_PASSES):
        if not (shaking := find_transients(residual, rate)).any():
            break
        residual[shaking] = np.nan
    steps = np.diff(residual)
    # Cut off sharply, the steps would sum to a false offset wherever a coda was still swinging.
    weights = fade(np.isnan(steps), round(_TAPER_S * rate))
    return weights * np.nan_to_num(np.diff(profile)), weights * np.nan_to_num(steps)


def _band_sums(values: Floats) -> Floats:
    bins = np.arange(len(values))
    reach = np.maximum((_BANDWIDTH * bins).astype(np.int64), _FEWEST_BINS)
    totals = np.concatenate([[0], np.cumsum(values)])
    return totals[np.minimum(bins + reach + 1, len(values))] - totals[np.maximum(bins - reach, 0)]
