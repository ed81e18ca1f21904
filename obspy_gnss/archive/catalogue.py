"""Entering stations and channels in the manifest: their codes, places and reference positions."""

from collections.abc import Iterable
from dataclasses import dataclass, field

from obspy import Trace

from ..core.channels import igs_short_name, is_station_code, spare_location
from ..core.errors import GNSSError, listed, warn
from ..core.frames import Reference
from ..core.station_row import apart
from ..core.stations import StationTable
from ..core.traces import Coordinates, find_coordinates, require_coordinates, with_data
from ..io.assembly import locate, warn_of_spare_location
from .manifest import ChannelRecord, Equipment, Manifest, StationRecord, iso_time

_MOST_HISTORY = 50

Series = tuple[str, str, float]
"""Location, the first two letters of the channel, and the rate."""


def series_of(trace: Trace) -> Series:
    return trace.stats.location, trace.stats.channel[:2], trace.stats.sampling_rate


@dataclass
class Catalogue:
    """A manifest's stations and channels, as one run adds to them."""

    manifest: Manifest
    table: StationTable
    _series: dict[str, dict[Series, str]] = field(init=False, default_factory=dict)

    def __post_init__(self) -> None:
        """Take the given table's word on known stations, and remember earlier tables' on the rest."""
        for record in self.manifest.stations.values():
            if rows := self.table.rows(record.site):
                record.rows = list(rows)
        remembered = [
            r for s in self.manifest.stations.values() if not self.table.rows(s.site) for r in s.rows
        ]
        self.table = StationTable([*self.table, *remembered], self.table.inventory)
        for channel, entry in self.manifest.channels.items():
            _, station, location, code = channel.split(".")
            wanted = location if entry.wanted_location is None else entry.wanted_location
            self._series.setdefault(station, {})[wanted, code[:2], entry.rate] = location

    def code(self, site: str) -> str:
        """The SEED code of a site: the table's, the name itself, or the first four of an IGS name."""
        rows = self.table.rows(site)
        if code := next((row.code for row in rows if row.code), None):
            return code
        if is_station_code(site):
            return site
        if code := igs_short_name(site):
            return code
        if not site:
            raise GNSSError("A trace has no station name. Give one with station= (--station).")
        raise GNSSError(
            f"Station {site!r} does not fit miniSEED, which takes one to five letters or digits. "
            "Give it a `code` in a station table."
        )

    def enter_station(self, site: str, headers: list[Trace], zero: Reference | None) -> str:
        """Enter a site whose traces have these headers, or check it against its entry. Returns its code."""
        code, rows = self.code(site), self.table.rows(site)
        name = rows[0].station.upper() if rows else site
        if code != site and not any(row.code for row in rows):
            warn("A nine-character IGS name is stored under its first four.", f"{site} as {code}")
        record = self.manifest.stations.get(code)
        if record and name != record.site and not (rows and rows == record.rows):
            raise GNSSError(
                f"Sites {record.site} and {site} would both be station {code}. Give each its own `code` "
                "in a station table."
            )
        places = [place for header in headers if (place := find_coordinates(header))]
        if record and not rows:
            places.append(Coordinates(record.latitude, record.longitude))
        if any(apart(places[0], other) for other in set(places[1:])):
            raise GNSSError(f"Two sites more than 1 km apart are both named {site}. Rename one.")
        record = record or self._new_station(name, headers[0], zero)
        if record.zero is None and zero is not None:
            record.reference, record.reference_kind = zero.position, zero.kind
        record.frame = record.frame or headers[0].stats.gnss.get("frame")
        if {header.stats.gnss.get("frame") for header in headers} - {None, record.frame}:
            warn("A station's solutions are in more than one reference frame, which can add a step.", code)
        _note_equipment(record, headers)
        self.manifest.stations[code] = record
        return code

    def _new_station(self, name: str, header: Trace, zero: Reference | None) -> StationRecord:
        located = with_data(header, header.data)
        if zero is not None:
            located.stats.gnss.update({"reference": zero.position, "reference_kind": zero.kind})
        locate(located, self.table, {})
        [place] = require_coordinates([located])
        height_system = located.stats.gnss.get("height_system", "unstated")
        rows = list(self.table.rows(name))
        return StationRecord(site=name, **place._asdict(), height_system=height_system, rows=rows)

    def location(self, code: str, wanted: Series) -> str:
        """Where a station's series is stored: at the location it wants, unless another rate is there."""
        known = self._series.setdefault(code, {})
        location, letters, rate = wanted
        if wanted not in known:
            if any((stored, other) == (location, letters) for (_, other, _), stored in known.items()):
                location = spare_location(set(known.values()))
                warn_of_spare_location(code, rate, location)
            known[wanted] = location
        return known[wanted]

    def enter_channel(self, channel: str, found: ChannelRecord) -> None:
        """Enter a channel, or extend it by ``found``, whose ``samples`` are those gained."""
        record = self.manifest.channels.setdefault(channel, found)
        if record is found:
            _, station, location, code = channel.split(".")
            for (wanted, letters, rate), stored in self._series.get(station, {}).items():
                if (stored, letters, rate) == (location, code[:2], found.rate) and wanted != location:
                    record.wanted_location = wanted
            return
        record.start, record.end = min(record.start, found.start), max(record.end, found.end)
        record.samples += found.samples
        record.processing = _distinct([*record.processing, *found.processing])
        record.programs = _distinct([*record.programs, *found.programs])
        record.simulated |= found.simulated

    def prune(self) -> None:
        """Forget stations that have no channel, and put both in order."""
        used = {channel.split(".")[1] for channel in self.manifest.channels}
        self.manifest.stations = {code: self.manifest.stations[code] for code in sorted(used)}
        self.manifest.channels = dict(sorted(self.manifest.channels.items()))


def describe_channel(traces: list[Trace]) -> ChannelRecord:
    """The record of one channel's unbroken traces."""
    about = [trace.stats.get("gnss", {}) for trace in traces]
    return ChannelRecord(
        rate=traces[0].stats.sampling_rate,
        start=round(min(trace.stats.starttime.ns for trace in traces), -3),
        end=round(max(trace.stats.endtime.ns for trace in traces), -3),
        samples=sum(trace.stats.npts for trace in traces),
        processing=_distinct(step for trace in traces for step in trace.stats.get("processing", ())),
        programs=_distinct(gnss["program"] for gnss in about if gnss.get("program")),
        simulated=any(gnss.get("simulated") for gnss in about),
        merged_from=next((str(gnss["merged_from"]) for gnss in about if gnss.get("merged_from")), None),
    )


def require_epochs(record: StationRecord, traces: Iterable[Trace]) -> None:
    """Refuse data from a time for which the station table has no row."""
    covered: list[list[float]] = []
    for row in record.rows:
        start = -float("inf") if row.start is None else row.start
        end = float("inf") if row.end is None else row.end
        if covered and start <= covered[-1][1]:
            covered[-1][1] = max(covered[-1][1], end)
        else:
            covered.append([start, end])
    spans = [(trace.stats.starttime.ns, trace.stats.endtime.ns) for trace in traces]
    outside = [
        (a, b) for a, b in spans if covered and not any(low <= a and b <= high for low, high in covered)
    ]
    if outside:
        times = listed((f"{iso_time(start)} to {iso_time(end)}" for start, end in outside), 1)
        raise GNSSError(
            f"Station {record.site} has data from {times}, not all inside its epochs in the station table. "
            "Mend its start or end there."
        )


def _distinct(texts: Iterable[str]) -> list[str]:
    return list(dict.fromkeys(map(str, texts)))[:_MOST_HISTORY]


def _note_equipment(record: StationRecord, headers: list[Trace]) -> None:
    seen = list(record.equipment)
    for stats in (header.stats for header in headers):
        names = {key: str(stats.gnss.get(key) or "") for key in ("receiver", "antenna")}
        if any(names.values()):
            time = round(stats.starttime.ns, -3)
            seen.append(Equipment(start=time, **names))
    record.equipment = []
    for span in sorted(seen, key=lambda span: span.start):
        last = record.equipment[-1] if record.equipment else None
        if not last or (
            span.start > last.start and (last.receiver, last.antenna) != (span.receiver, span.antenna)
        ):
            record.equipment.append(span)
