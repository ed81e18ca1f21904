"""The taper and the averaged spectrum that filters, merging and noise figures share."""

from collections.abc import Sequence

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from .arrays import Floats

_BATCH_SAMPLES = 2**20


def raised_cosine(fraction: Floats) -> Floats:
    """0 up to 0, and 1 from 1."""
    return 0.5 - 0.5 * np.cos(np.pi * np.clip(fraction, 0, 1))


def welch(stretches: Sequence[Floats], rate: float, length: int) -> tuple[Floats, int]:
    """The mean power density of half-overlapping windows, each detrended and Hann-tapered; their number.

    No window spans two stretches, and one stretch at least must hold ``length`` samples. This is SciPy's
    ``welch``, whose import alone would add over a second to every archive run's report.
    """
    time = np.arange(length) - (length - 1) / 2
    taper = np.sin(np.pi * np.arange(length) / length) ** 2
    power, count, batch = np.zeros(length // 2 + 1), 0, _BATCH_SAMPLES // length + 1
    for data in (data for data in stretches if len(data) >= length):
        windows = sliding_window_view(data, length)[:: length - length // 2]
        for first in range(0, len(windows), batch):
            some = windows[first : first + batch]
            level = some - some.mean(axis=1, keepdims=True)
            level -= np.outer(level @ time / (time @ time), time)
            power += (np.abs(np.fft.rfft(level * taper)) ** 2).sum(axis=0)
        count += len(windows)
    power[1:] *= 2  # one-sided, the Nyquist bin too: halving that suits a sum but not a curve
    return power / (count * rate * (taper @ taper)), count
