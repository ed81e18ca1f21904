"""The 2002 Denali fault earthquake and its GNSS stations, from table 1 of Bilich et al. (2008)."""

from pathlib import Path

from obspy import UTCDateTime
from obspy.core.event import Origin

STATION_TABLE = Path(__file__).with_name("denali.csv")


def denali_origin() -> Origin:
    """The hypocentre."""
    return Origin(time=UTCDateTime("2002-11-03T22:12:41"), latitude=63.517, longitude=-147.444, depth=5000.0)
