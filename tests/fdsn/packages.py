"""Packages written with ObsPy alone, so that the server is not tested against our own writer only."""

import io
import os
import time
from pathlib import Path

import numpy as np
import obspy
from obspy import Inventory, Trace, UTCDateTime
from obspy.core.inventory import Channel, Network, Site, Station

from obspy_gnss import geodetic_response

MIDNIGHT = UTCDateTime(2020, 1, 1)
DIRECTIONS = {"E": (90, 0), "N": (0, 0), "Z": (0, -90)}


def counts(id, start, npts, rate=1.0, seed=0):
    data = np.random.default_rng([seed, *id.encode()]).normal(0, 1e4, npts).astype(np.int32)
    trace = Trace(data, {"starttime": start, "sampling_rate": rate})
    trace.id = id
    return trace


def channel(code, location="", rate=1.0, gain=1e6, start=MIDNIGHT - 10 * 86400, end=None, **more):
    azimuth, dip = DIRECTIONS.get(code[-1], (0, 0))
    more = {"azimuth": azimuth, "dip": dip, "response": gain and geodetic_response(rate, gain)} | more
    return Channel(code, location, 0, 0, 0, 0, sample_rate=rate, start_date=start, end_date=end, **more)


def station(code, latitude, longitude, channels, site="Simulated", **more):
    for item in channels:
        item.latitude, item.longitude, item.elevation = latitude, longitude, 12.5
    more = {"start_date": min((item.start_date for item in channels), default=MIDNIGHT)} | more
    return Station(code, latitude, longitude, 12.5, channels, site=Site(site), **more)


def as_bytes(thing, format):
    buffer = io.BytesIO()
    thing.write(buffer, format=format)
    return buffer.getvalue()


def put(path, content):
    """As a writer does: the complete file is renamed into place."""
    path.parent.mkdir(parents=True, exist_ok=True)
    draft = path.with_name(".draft")
    draft.write_bytes(content)
    os.replace(draft, path)  # noqa: PTH105


def day_path(root, id, time):
    network, code, _, letters = id.split(".")
    return Path(root, f"miniseed/{time.year}/{network}/{code}/{letters}.D/{id}.D.{time.strftime('%Y.%j')}")


def write_days(root, traces):
    files = {}
    for trace in traces:
        day = UTCDateTime(trace.stats.starttime.date)
        while day <= trace.stats.endtime:
            part = trace.slice(day, day + 86400 - 1e-4, nearest_sample=False)
            files.setdefault(day_path(root, trace.id, day), []).append(as_bytes(part, "MSEED"))
            day += 86400
    for path, parts in files.items():
        put(path, b"".join(parts))


def write_network(root, code, stations, **more):
    network = Network(code, stations, start_date=UTCDateTime(2000, 1, 1), **more)
    put(Path(root, "stationxml", f"{code}.xml"), as_bytes(Inventory([network]), "STATIONXML"))


def one_station(root, traces, channels=None):
    """Station XX.ONE, by default with a channel for each id in ``traces``."""
    kinds = {(t.stats.channel, t.stats.location, t.stats.sampling_rate) for t in traces}
    write_days(root, traces)
    write_network(
        root, "XX", [station("ONE", 10, 20, channels or [channel(*kind) for kind in sorted(kinds)])]
    )
    return root


def decode(body):
    """The traces in a reply, with no trimming by a client."""
    return obspy.read(io.BytesIO(body), format="MSEED").sort() if body else obspy.Stream()


def timed_samples(traces):
    """Every sample as (id, microseconds from midnight, value)."""
    return sorted(
        (trace.id, round((trace.stats.starttime - MIDNIGHT + number * trace.stats.delta) * 1e6), value)
        for trace in traces
        for number, value in enumerate(trace.data.tolist())
    )


def eventually(condition, seconds=10):
    deadline = time.monotonic() + seconds
    while not condition() and time.monotonic() < deadline:
        time.sleep(0.02)
    return condition()
