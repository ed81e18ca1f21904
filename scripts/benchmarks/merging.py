"""Merging against statsmodels, response spectra against the fastest peer, and the memory of a merged day."""

import importlib.util
import runpy
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path

import numpy as np
from obspy import Stream, Trace

import obspy_gnss as og

from ._measure import Result, best_time, best_times

_RATE = 100
_SCRIPTS = Path(__file__).parents[1]
_PEAK_MEMORY = """
import re, sys, pathlib
from benchmarks.merging import records
gnss, seismic = records(86400, "ENZ")
merged = gnss.merge_seismic(seismic, quantity="acceleration", method=sys.argv[1])
assert [len(trace) for trace in merged] == [8639901] * 3
status = pathlib.Path("/proc/self/status")
if status.exists():  # on Linux, ru_maxrss would include the parent's peak
    print(1024 * int(re.search(r"VmHWM:\\s+(\\d+)", status.read_text())[1]))
else:
    import resource
    print(resource.getrusage(resource.RUSAGE_SELF).ru_maxrss)
"""


def records(seconds: int, components: str) -> tuple[Stream, Stream]:
    """Simulated 1 Hz GNSS and a biased 100 Hz accelerometer, with an earthquake in the middle."""
    random = np.random.default_rng(0)
    t = np.arange(-100 * _RATE, 100 * _RATE) / _RATE
    wave = np.exp(-((t / 20) ** 2)) * (
        0.1 * np.sin(0.5 * t) + 0.05 * np.sin(0.3 * t) + 0.002 * np.sin(20 * t)
    )
    header = {"network": "XX", "station": "SIM", "coordinates": {"latitude": 0.0, "longitude": 0.0}}
    gnss, seismic = Stream(), Stream()
    for component in components:
        positions, acceleration = (
            random.normal(0, 0.005, seconds),
            random.normal(0.003, 1e-3, seconds * _RATE),
        )
        middle = seconds // 2
        positions[middle - 100 : middle + 100] += wave[::_RATE]
        acceleration[(middle - 100) * _RATE + 1 : (middle + 100) * _RATE - 1] += np.diff(wave, 2) * _RATE**2
        acceleration[middle * _RATE :] += 0.004
        gnss += Trace(positions, header | {"channel": "LY" + component})
        seismic += Trace(acceleration, header | {"channel": "HN" + component, "sampling_rate": _RATE})
    return gnss, seismic


def _kalman() -> Iterator[Result]:
    oracle = runpy.run_path(str(_SCRIPTS.parent / "tests/seismic/oracle.py"))["statsmodels_smoother"]
    gnss, seismic = records(3600, "E")
    observed = np.full(len(seismic[0]), np.nan)
    observed[::_RATE] = gnss[0].data
    model = oracle(observed, seismic[0].data, _RATE, 25e-6, 1e-8, 1e-8)
    peer = best_time(model.smooth, 2)
    given = {"gnss_noise": 5e-3, "acceleration_noise": 1e-4, "bias_noise": 1e-4}
    for name, levels in (("estimated", {}), ("given", given)):
        ours = best_time(
            lambda levels=levels: gnss.merge_seismic(seismic, None, "acceleration", "kalman", **levels), 20
        )
        work = f"Kalman merge of an hour at 100 Hz, checks included, noise {name}"
        yield Result(work, ours, "statsmodels' smoother", peer, 1 / 25)


def _peers(acceleration: np.ndarray, periods: np.ndarray) -> dict[str, tuple[str, Callable]]:
    """By package: the module to import, and how to call it."""
    step, count = 1 / _RATE, len(acceleration)
    return {
        "eqsig": ("eqsig.sdof", lambda m: m.pseudo_response_spectra(acceleration, step, periods, 0.05)),
        "pyrotd": ("pyrotd", lambda m: m.calc_spec_accels(step, acceleration, 1 / periods)),
        "esi-core": (
            "esi_core.gmprocess.metrics.oscillators",
            lambda m: [
                np.abs(m.calculate_spectrals(acceleration, count, step, _RATE, period, 0.05)[2]).max()
                for period in periods
            ],
        ),
    }


def _imported(package: str, module: str, target: str) -> object:
    """The module, installed into a temporary folder if it is missing."""
    if importlib.util.find_spec(module.partition(".")[0]) is None:
        install = [
            sys.executable,
            "-m",
            "pip",
            "install",
            "--quiet",
            "--no-deps",
            "--target",
            target,
            package,
        ]
        subprocess.run(install, check=True, capture_output=True, timeout=45)
        importlib.invalidate_caches()
    return importlib.import_module(module)


def _response_spectra(name: str, trace: Trace, target: str) -> Iterator[Result]:
    periods = np.geomspace(0.01, 10, 100)
    own = partial(og.response_spectrum, trace, periods, quantity="acceleration")
    times = {}
    for package, (module_name, call) in _peers(trace.data, periods).items():
        try:
            work = partial(call, _imported(package, module_name, target))
            times[package] = best_times([work, own], 25 if best_time(work, 1) < 0.5 else 2)
        except Exception as error:  # a peer may fail in any way
            print(f"Going on without {package}: {error}", file=sys.stderr)
    for package, (peer, ours) in sorted(times.items(), key=lambda item: item[1]):
        yield Result(f"Response spectrum of {name}, 100 periods, 60,000 samples", ours, package, peer, 1)


def _memory() -> Iterator[Result]:
    for method in ("crossover", "kalman"):
        command = [sys.executable, "-c", _PEAK_MEMORY, method]
        peak = int(subprocess.run(command, cwd=_SCRIPTS, check=True, capture_output=True).stdout) / 1e9
        yield Result(
            f"Peak memory, three-component day at 100 Hz by {method}", peak, "the budget", 2, 1, "GB"
        )


def run() -> Iterator[Result]:
    yield from _kalman()
    noise = Trace(np.random.default_rng(0).normal(size=60_000), {"sampling_rate": _RATE})
    with tempfile.TemporaryDirectory() as target:
        sys.path.append(target)
        yield from _response_spectra("a simulated earthquake", records(600, "E")[1][0], target)
        yield from _response_spectra("white noise", noise, target)
        sys.path.remove(target)
    yield from _memory()
