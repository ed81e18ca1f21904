"""`obspy-gnss serve` against portable-fdsnws-dataselect on the same simulated files, over loopback."""

import io
import socket
import subprocess
import sys
import tempfile
import threading
import time
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from functools import partial
from http.client import HTTPResponse
from pathlib import Path
from urllib.request import ProxyHandler, build_opener

import numpy as np
import obspy
import psutil

from obspy_gnss.archive.writing import write_archive

from ._measure import Result, best_time

PEER = "portable-fdsnws-dataselect"
_PEER_ENVIRONMENT = Path(__file__).parents[2] / ".venv-dataselect"
_PEER_PACKAGES = (f"{PEER}==2.0.2", "pymseed<1", "mseedindex")
_START = obspy.UTCDateTime(2020, 1, 1)
_STATIONS, _DAYS, _CLIENTS = 20, 7, 50
_DAY = 86400

_direct = build_opener(ProxyHandler({}))


def run() -> Iterator[Result]:
    with tempfile.TemporaryDirectory() as scratch:
        package = Path(scratch, "package")
        for number in range(_STATIONS):
            write_archive(_station(number), package, "XX", report=False)
        with _ours(package) as (ours, process), _peer(package, Path(scratch)) as (peer, _):
            small, large = (_peak_mb(process, ours, stations) for stations in ("S00,S01", "*"))
            for work, start, seconds in (("5 minutes", 40_000, 300), ("one day", 2 * _DAY, _DAY - 1)):
                times = _time_request((ours, peer), start, seconds)
                yield Result(f"Serve {work} of one station", times[0], PEER, times[1], 1, "ms")
            first = [_time_first_requests(url) for url in (ours, peer)]
            yield Result("Serve 5 minutes of files not yet read", first[0], PEER, first[1], None, "ms")
            crowd = _time_crowd(ours, check=True), _time_crowd(peer, check=False)
            yield Result(f"Serve {_CLIENTS} clients at once, our samples checked", crowd[0], PEER, crowd[1])
            yield Result("Server memory for a 90 MB reply", large, "for a 9 MB reply", small, 1.1, "MB")


def _counts(number: int) -> np.ndarray:
    """A station's three components: white noise of 1 cm, in micrometres."""
    return np.random.default_rng(number).normal(0, 1e4, (3, _DAYS * _DAY)).round()


def _station(number: int) -> obspy.Stream:
    header = {"station": f"S{number:02}", "starttime": _START, "gnss": {"simulated": True}}
    header["coordinates"] = {"latitude": number, "longitude": 0, "elevation": 0}
    components = zip("ENZ", _counts(number) / 1e6, strict=True)
    return obspy.Stream([obspy.Trace(data, header | {"channel": f"LY{c}"}) for c, data in components])


def _open(url: str, stations: str, start: float, seconds: float) -> HTTPResponse:
    begins, ends = (str(_START + offset).rstrip("Z") for offset in (start, start + seconds))
    query = f"net=XX&sta={stations}&loc=--&cha=LY?&start={begins}&end={ends}"
    return _direct.open(f"{url}/fdsnws/dataselect/1/query?{query}", timeout=60)


def _get(url: str, stations: str, start: float, seconds: float) -> bytes:
    with _open(url, stations, start, seconds) as reply:
        return reply.read()


def _check(body: bytes, counts: np.ndarray, start: int, seconds: int) -> None:
    sent = obspy.read(io.BytesIO(body)).sort()
    on_time = all(trace.stats.starttime == _START + start for trace in sent)
    if not on_time or not np.array_equal([t.data for t in sent], counts[:, start : start + seconds + 1]):
        raise RuntimeError(f"Wrong samples for {seconds} s from {_START + start}:\n{sent}")


def _time_request(urls: tuple[str, str], start: int, seconds: int) -> list[float]:
    """Each server's median in ms, a new connection each time. They take turns, so both meet the same load."""
    for url in urls:
        _check(_get(url, "S00", start, seconds), _counts(0), start, seconds)
    turns = [[best_time(partial(_get, url, "S00", start, seconds), 1) for url in urls] for _ in range(300)]
    return (1000 * np.median(turns, axis=0)).tolist()


def _time_first_requests(url: str) -> float:
    """The peer's index is built beforehand. Ours is built within these requests."""
    stations = iter(range(_STATIONS))
    return 1000 * best_time(lambda: _get(url, f"S{next(stations):02}", 6.5 * _DAY, 300), _STATIONS)


def _time_crowd(url: str, check: bool) -> float:
    """The peer is not checked: it answers 204 to a few of these windows."""
    together = threading.Barrier(_CLIENTS)
    starts = [7001 * client for client in range(_CLIENTS)]

    def ask(start: int) -> bytes:
        together.wait(60)
        return _get(url, "S01", start, 3600)

    began = time.perf_counter()
    with ThreadPoolExecutor(_CLIENTS) as pool:
        bodies = list(pool.map(ask, starts))
    elapsed, counts = time.perf_counter() - began, _counts(1)
    for start, body in zip(starts, bodies, strict=True) if check else ():
        _check(body, counts, start, 3600)
    return elapsed


def _peak_mb(process: psutil.Process, url: str, stations: str) -> float:
    """The server's largest resident size while it sends all but the last day."""
    peak = 0
    with _open(url, stations, 0, (_DAYS - 1) * _DAY - 1) as reply:
        while reply.read(2**18):
            peak = max(peak, process.memory_info().rss)
    return peak / 1e6


@contextmanager
def _running(command: list[object], port: int, folder: Path) -> Iterator[tuple[str, psutil.Process]]:
    url = f"http://127.0.0.1:{port}"
    with subprocess.Popen(list(map(str, command)), cwd=folder, stdout=subprocess.DEVNULL) as process:
        try:
            for _ in range(300):
                try:
                    _direct.open(f"{url}/fdsnws/dataselect/1/version", timeout=5).close()
                    break
                except OSError:
                    time.sleep(0.1)
            yield url, psutil.Process(process.pid)
        finally:
            process.terminate()


def _free_port() -> int:
    with socket.create_server(("127.0.0.1", 0)) as listener:
        return listener.getsockname()[1]


@contextmanager
def _ours(package: Path) -> Iterator[tuple[str, psutil.Process]]:
    port = _free_port()
    command = [sys.executable, "-m", "obspy_gnss", "serve", package, "--port", port]
    with _running(command, port, package) as server:
        yield server


@contextmanager
def _peer(package: Path, scratch: Path) -> Iterator[tuple[str, psutil.Process]]:
    """In its own environment, since it needs an older pymseed, and with its recommended summary table."""
    programs = _PEER_ENVIRONMENT / "bin"
    if not (programs / PEER).exists():
        subprocess.run([sys.executable, "-m", "venv", _PEER_ENVIRONMENT], check=True)
        subprocess.run([programs / "pip", "install", "--quiet", *_PEER_PACKAGES], check=True)
    index, settings, port = scratch / "index.sqlite", scratch / "peer.ini", _free_port()
    files = sorted(package.glob("miniseed/*/*/*/*/*"))
    subprocess.run([programs / "mseedindex", "-sqlite", index, *files], check=True, stdout=subprocess.DEVNULL)
    settings.write_text(
        f"[index_db]\npath = {index}\ntable = tsindex\nsummary_table = tsindex_summary\n"
        f"[server]\ninterface = 127.0.0.1\nport = {port}\n"
        f"[logging]\npath = {scratch / 'peer.log'}\nlevel = ERROR\n"
    )
    subprocess.run([programs / PEER, "--init", settings], check=True, stdout=subprocess.DEVNULL)
    with _running([programs / PEER, settings], port, scratch) as server:
        yield server
