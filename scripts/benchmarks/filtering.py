"""The filters against the time that reading takes, and their growth with length and stations."""

import tempfile
from collections.abc import Iterator
from functools import partial
from pathlib import Path

import numpy as np
from obspy import Stream, Trace, UTCDateTime

import obspy_gnss as og

from ._measure import Result, best_time

START = UTCDateTime("2021-07-29") - 18  # a GPS day
DAY = 86400
LINEAR = 1.3  # of proportional growth, to allow for caches and timing noise


def _noise(stations: int, seconds: int, start: UTCDateTime = START) -> Stream:
    random = np.random.default_rng(0)
    return Stream(
        [
            Trace(
                random.normal(0, 0.002, seconds),
                {"station": f"S{n}", "channel": f"LY{c}", "starttime": start},
            )
            for n in range(stations)
            for c in "ENZ"
        ]
    )


def _sidereal(st: Stream, others: Stream, **keywords: object) -> float:
    return best_time(lambda: st.copy().sidereal_filter(others, **keywords), 3)


def _continuous(stations: int, days: int) -> float:
    return _sidereal(
        _noise(stations, days * DAY), _noise(stations, (days + 2) * DAY, START - DAY), days=(-1, 1)
    )


def _spatial(stations: int, days: int) -> float:
    st = _noise(stations + 3, days * DAY)
    return best_time(lambda: st.copy().spatial_filter(["S0", "S1", "S2"]), 3)


def run() -> Iterator[Result]:
    simulation = og.simulate(["FAIR"], starttime=START, duration=DAY, days=(-1, 1))
    with tempfile.TemporaryDirectory() as folder:
        paths = simulation.write(Path(folder))
        reading = best_time(lambda: [og.read(path) for path in paths], 3)
    one_day = partial(_sidereal, simulation.observed, simulation.other_days)
    work, peer = "Sidereal filter of a 1 Hz day against two others", "`og.read` of the three days"
    yield Result(work, one_day(), peer, reading, 1)
    yield Result(f"{work}, Wiener", one_day(method="wiener"), peer, reading, 1)
    yield Result(f"{work}, automatic period", one_day(period="auto"), peer, reading)
    for name, timed in (("Sidereal", _continuous), ("Spatial", _spatial)):
        small = timed(1, 3)
        yield Result(f"{name} filter of 12 days", timed(1, 12), "3 days", small, 4 * LINEAR)
        yield Result(f"{name} filter of 4 stations", timed(4, 3), "1 station", small, 4 * LINEAR)
