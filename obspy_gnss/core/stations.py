"""What is known of stations beside their data: one row per equipment epoch."""

import os
from collections.abc import Iterable, Iterator
from typing import TypeAlias

import numpy as np
from obspy import Inventory, Trace, UTCDateTime, read_inventory
from obspy.core.inventory import Channel, Station

from .channels import igs_short_name
from .comments import says_simulated, stated_zero
from .decoding import read_head
from .errors import GNSSError
from .station_row import StationRow, apart
from .traces import Coordinates, find_coordinates, gnss_header, set_coordinates


class StationTable:
    """Station rows by site name, and the responses too if they came from StationXML."""

    def __init__(self, rows: Iterable[StationRow] = (), inventory: Inventory | None = None) -> None:
        self.inventory = inventory
        self._sites: dict[str, list[StationRow]] = {}
        for row in sorted(rows, key=lambda row: (row.start is not None, row.start)):
            self._sites.setdefault(row.station.upper(), []).append(row)
        self._codes = {row.code: self._sites[row.station.upper()] for row in self if row.code}
        self._stations: dict[str, list[tuple[str, Station]]] = {}
        for network in inventory or ():
            for station in network:
                self._stations.setdefault(station.code.upper(), []).append((network.code, station))

    def __iter__(self) -> Iterator[StationRow]:
        return (row for rows in self._sites.values() for row in rows)

    def rows(self, name: str) -> list[StationRow]:
        """A station's epochs in time order, by its site name or its SEED code."""
        name = name.upper()
        return (
            self._sites.get(name) or self._codes.get(name) or self._sites.get(igs_short_name(name) or "", [])
        )

    def row(self, trace: Trace) -> StationRow | None:
        """The last epoch to begin before a trace does, else the station's first."""
        rows, time = self.rows(trace.stats.station), trace.stats.starttime.ns
        rows = [row for row in rows if row.network == trace.stats.network] or rows
        begun = [row for row in rows if row.start is None or row.start <= time]
        return begun[-1] if begun else next(iter(rows), None)

    def channel(self, trace: Trace) -> Channel | None:
        """A trace's StationXML channel, under the codes that it came with."""
        return next((channel for _, channel in self._entries(trace)), None)

    def stated(self, trace: Trace) -> dict[str, object]:
        """Entries for ``stats.gnss`` from a package's comments: the reference position, and a simulation."""
        for station, channel in self._entries(trace):
            entries = stated_zero(station) if channel.code[1:2] == "Y" else {}
            return entries | ({"simulated": True} if says_simulated(channel) else {})
        return {}

    def _entries(self, trace: Trace) -> Iterator[tuple[Station, Channel]]:
        stats = trace.stats
        # Padding may begin before the epoch does.
        start = (
            stats.starttime + stats.delta * int(trace.data.mask.argmin())
            if np.ma.is_masked(trace.data)
            else stats.starttime
        )
        for network, station in self._stations.get(stats.station.upper(), ()):
            if stats.network and network.upper() != stats.network.upper():
                continue
            for channel in station:
                same_codes = (channel.location_code, channel.code) == (stats.location, stats.channel.upper())
                if same_codes and _holds(channel, start):
                    yield station, channel

    def describe(self, trace: Trace) -> None:
        """Give a trace its SEED station code, coordinates and equipment. The table wins over the trace."""
        row = self.row(trace)
        own = find_coordinates(trace)
        if row is None:
            if own is not None:
                set_coordinates(trace, own)
            return
        gnss = gnss_header(trace)
        if row.code and row.code != trace.stats.station:
            gnss.site, trace.stats.station = trace.stats.station, row.code
        elevation = row.elevation_m
        if elevation is None:
            elevation = own.elevation if own else None
        elif own is None or own.elevation is None or abs(own.elevation - elevation) > 1:
            gnss.height_system = "unstated"
        set_coordinates(trace, Coordinates(row.latitude, row.longitude, elevation))
        gnss.update({key: value for key in ("receiver", "antenna") if (value := getattr(row, key))})


Stations: TypeAlias = str | os.PathLike[str] | Inventory | StationTable | None
"""A station table, a StationXML file or an Inventory."""


def load_stations(stations: Stations) -> StationTable:
    """The table for any form of the ``stations`` argument; empty for None."""
    if stations is None:
        return StationTable()
    if isinstance(stations, StationTable):
        return stations
    if isinstance(stations, Inventory):
        return StationTable(_rows_of_inventory(stations), stations)
    if not isinstance(stations, str | os.PathLike):
        raise GNSSError(
            f"stations must be a station table, StationXML or an Inventory, not {type(stations).__name__}."
        )
    if read_head(stations).lstrip().startswith("<"):
        return load_stations(load_inventory(stations))
    from .station_table import read_station_table

    return StationTable(read_station_table(stations))


def load_inventory(inventory: str | os.PathLike[str] | Inventory) -> Inventory:
    """An Inventory, or the one in a file, with an error that names the file."""
    if isinstance(inventory, Inventory):
        return inventory
    try:
        return read_inventory(os.fspath(inventory))
    except Exception as error:  # ObsPy's readers raise every kind
        raise GNSSError(f"Cannot read {inventory} as StationXML: {error}") from None


def _holds(channel: Channel, time: UTCDateTime) -> bool:
    return (channel.start_date is None or channel.start_date <= time) and (
        channel.end_date is None or time < channel.end_date
    )


def _rows_of_inventory(inventory: Inventory) -> list[StationRow]:
    """A station that several networks list at one place is one station."""
    rows: dict[tuple[str, int | None], list[StationRow]] = {}
    for network, station in ((each, station) for each in inventory for station in each):
        equipment = {(item.type or "").lower(): item.model or "" for item in station.equipments}
        start, end = (time.ns if time else None for time in (station.start_date, station.end_date))
        row = StationRow(
            station.code.upper(),
            float(station.latitude),
            float(station.longitude),
            float(station.elevation),
            name=station.site.name or "",
            start=start,
            end=end,
            receiver=equipment.get("gnss receiver", ""),
            antenna=equipment.get("gnss antenna", ""),
            network=network.code,
        )
        namesakes = rows.setdefault((station.code, start), [])
        if all(apart(row, other) for other in namesakes):
            namesakes.append(row)
    return [row for namesakes in rows.values() for row in namesakes]
