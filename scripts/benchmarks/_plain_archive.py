"""The script that a user would write without us: pandas, pymap3d and ObsPy, and miniSEED only."""

import sys
from pathlib import Path

import numpy as np
import pandas as pd
import pymap3d
from obspy import Stream, Trace, UTCDateTime

GPS_MINUS_UTC = 18


def write_day(stream: Stream, out: Path) -> None:
    for trace in stream.merge():
        stats, time = trace.stats, trace.stats.starttime
        folder = out / str(time.year) / "XX" / stats.station / f"{stats.channel}.D"
        folder.mkdir(parents=True, exist_ok=True)
        name = f"{trace.id}.D.{time.year}.{time.julday:03d}"
        trace.write(str(folder / name), "MSEED", encoding="STEIM2", reclen=4096)


def main(solutions: Path, out: Path) -> None:
    for station in sorted({path.name[:4] for path in solutions.iterdir()}):
        reference, held = None, Stream()
        for path in sorted(solutions.glob(f"{station}*")):
            table = pd.read_csv(path, sep=r"\s+", comment="%", header=None, usecols=range(5))
            times = pd.to_datetime(table[0] + " " + table[1], format="%Y/%m/%d %H:%M:%S.%f")
            xyz = table[[2, 3, 4]].to_numpy().T
            reference = reference or pymap3d.ecef2geodetic(*np.median(xyz[:, :60], axis=1))
            start = UTCDateTime(times[0].to_pydatetime()) - GPS_MINUS_UTC
            for component, values in zip("ENZ", pymap3d.ecef2enu(*xyz, *reference), strict=True):
                header = {"network": "XX", "station": station.upper(), "channel": f"LY{component}"}
                held += Trace(np.rint(values * 1e6).astype(np.int32), header | {"starttime": start})
            midnight = UTCDateTime(held[-1].stats.endtime.date)
            write_day(held.slice(None, midnight - 1), out)
            held = held.slice(midnight)
        write_day(held, out)


if __name__ == "__main__":
    main(*map(Path, sys.argv[1:]))
