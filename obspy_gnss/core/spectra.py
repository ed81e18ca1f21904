"""The taper and the averaged spectrum that filters, merging and noise figures share."""

from collections.abc import Sequence

import numpy as np
from scipy import signal

from .arrays import Floats


def raised_cosine(fraction: Floats) -> Floats:
    """0 up to 0, and 1 from 1."""
    return 0.5 - 0.5 * np.cos(np.pi * np.clip(fraction, 0, 1))


def welch(stretches: Sequence[Floats], rate: float, length: int) -> tuple[Floats, int]:
    """The mean power density of half-overlapping windows, each detrended and Hann-tapered; their number.

    No window spans two stretches, and one stretch at least must hold ``length`` samples.
    """
    stretches = [data for data in stretches if len(data) >= length]
    counts = [1 + (len(data) - length) // (length - length // 2) for data in stretches]
    powers = [signal.welch(data, rate, "hann", length, detrend="linear")[1] for data in stretches]
    power = np.average(powers, axis=0, weights=counts)
    power[-1] *= 2 - length % 2  # SciPy halves the Nyquist bin, which suits a sum but not a curve
    return power, sum(counts)
