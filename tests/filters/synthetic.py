"""Traces with a known truth: 12 mm of smooth error over 1 mm of white noise, and a 0.3 m offset."""

import numpy as np
from obspy import Stream, Trace, UTCDateTime

START = UTCDateTime(2021, 7, 29, 6)
PERIOD = 86154.0
WHITE, ERROR, OFFSET = 0.001, 0.012, 0.3


def smooth_error(seed, shortest=80.0, longest=1000.0, rms=ERROR, count=20):
    """A function of time in seconds."""
    random = np.random.default_rng([seed, 1])
    periods = shortest * (longest / shortest) ** random.random(count)
    sizes = rms * np.sqrt(2 * periods / periods.sum())
    waves = list(zip(sizes, periods, random.uniform(0, 2 * np.pi, count), strict=True))
    return lambda t: sum(size * np.sin(2 * np.pi * t / period + phase) for size, period, phase in waves)


def earthquake(t, onset, offset=OFFSET, rise=10.0):
    since = np.maximum(t - onset, 0)
    ramp = 0.5 - 0.5 * np.cos(np.pi * np.minimum(since / rise, 1))
    return offset * ramp + 0.1 * np.sin(2 * np.pi * since / 20) * np.exp(-since / 40)


def trace(values, start=START, rate=1.0, station="AAAA", channel="LYE", **header):
    return Trace(
        values, {"station": station, "channel": channel, "starttime": start, "sampling_rate": rate} | header
    )


def without(one, *gaps):
    """A trace split around ``(from, to)`` gaps, in seconds from its start."""
    hidden = np.zeros(len(one), dtype=bool)
    for low, high in gaps:
        hidden |= (one.times() >= low) & (one.times() < high)
    copy = one.copy()
    copy.data = np.ma.masked_array(copy.data, hidden)
    return copy.split()


class Site:
    """One channel with an earthquake half-way through the record, and an error that repeats."""

    def __init__(self, seed=0, rate=1.0, duration=3600, start=START, period=PERIOD, **spectrum):
        self.random, self.error = np.random.default_rng(seed), smooth_error(seed, **spectrum)
        self.rate, self.duration, self.start, self.period = rate, duration, start, period
        self.times = np.arange(round(duration * rate)) / rate
        self.truth = earthquake(self.times, duration / 2)
        self.raw = self.truth + self.error(self.times) + self.random.normal(0, WHITE, len(self.times))

    def record(self, **header):
        return Stream([trace(self.raw.copy(), self.start, self.rate, **header)])

    def day(self, number, rate=None, level=0.0, spare=300, leap=0, **header):
        """Another day, on whole samples. ``leap`` seconds were inserted between the record and it."""
        rate = rate or self.rate
        first = np.floor((number * self.period - spare) * rate) / rate
        times = first - number * self.period + np.arange(round((self.duration + 2 * spare) * rate) + 2) / rate
        values = level + self.error(times) + self.random.normal(0, WHITE, len(times))
        return trace(values, self.start + first - leap, rate, **header)


def assert_clean(values, truth):
    """At most 1.4 times the white floor is left, and the offset is within 1 mm."""
    error = values - truth
    half = len(error) // 2
    assert np.nanstd(error) < 1.4 * WHITE
    assert abs(np.nanmean(error[half:]) - np.nanmean(error[:half])) < 0.001
