"""Reading a station table."""

import csv
import io
import os

from obspy import UTCDateTime

from .decoding import read_text
from .errors import GNSSError
from .frames import wrap_longitude
from .stations import StationRow


def read_station_table(path: str | os.PathLike[str]) -> list[StationRow]:
    """The rows of a CSV station table."""
    rows = []
    for cells in csv.DictReader(io.StringIO(read_text(path))):
        try:
            start, end = (UTCDateTime(cells[key]).ns if cells.get(key) else None for key in ("start", "end"))
            rows.append(
                StationRow(
                    cells["station"].upper(),
                    float(cells["latitude"]),
                    wrap_longitude(float(cells["longitude"])),
                    float(cells["elevation_m"]) if cells.get("elevation_m") else None,
                    cells.get("name", ""),
                    cells.get("code", "").upper(),
                    start,
                    end,
                    cells.get("receiver", ""),
                    cells.get("antenna", ""),
                    float(cells["counts_per_m"]) if cells.get("counts_per_m") else None,
                )
            )
        except (KeyError, ValueError, TypeError) as error:
            raise GNSSError(f"{path}, row {len(rows) + 1}: missing or bad value {error}.") from None
    return rows
