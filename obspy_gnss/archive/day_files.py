"""Writing one station's day: new samples meet stored ones, and become staged files."""

import hashlib
from dataclasses import dataclass
from typing import Literal

import numpy as np
from obspy import Trace, UTCDateTime

from ..analysis.quality import assess
from ..core.aligned import Grid, by_channel, window
from ..core.channels import is_sigma
from ..core.errors import GNSSError, warn
from ..core.frames import Reference
from ..core.layout import DayFile
from ..core.overlaps import Overlap, OverlapError, join
from ..core.traces import Coordinates, set_coordinates, with_data
from ..core.units import attach_unit_response
from ..io.reference import rebase
from . import spool
from .catalogue import Series, describe_channel, require_epochs, series_of
from .job import DayOutcome, Job, Written
from .manifest import FileRecord, StationRecord
from .miniseed import decode, encode
from .transaction import Workspace

_MOST_SPANS = 20

Stored = dict[str, FileRecord]
"""A station's files on one day, by channel id."""


@dataclass(frozen=True)
class RawTask:
    workspace: Workspace
    network: str
    code: str
    day: int
    station: StationRecord
    new_parts: list[str]
    earlier_parts: list[str]
    """Of inputs that are already in the package, read again for the filters."""
    superseded: list[tuple[int, int]]
    """Spans whose stored samples go even where the new input has a gap."""
    raw_locations: dict[Series, str] | None
    """None where the raw series is not stored."""
    step_locations: dict[Series, str] | None
    """None where no step needs this day."""
    stored: Stored


def stage_name(stage: int, code: str, day: int) -> str:
    """In the spool: a station's day after that many steps."""
    return f"stage{stage}/{day}/{code}"


def write_raw_day(task: RawTask) -> DayOutcome:
    job = Job.of(task.workspace)
    try:
        new = _joined(task, task.new_parts, job.options.overlap, job)
        written = []
        if task.raw_locations is not None:
            kept = window(_renamed(new, task, task.raw_locations), *job.window)
            require_epochs(task.station, kept)
            written = write_files(
                task.workspace, kept, task.day, task.stored, job.over_stored, task.superseded
            )
        if task.step_locations is not None:
            _hand_to_steps(task, new, job)
    except GNSSError as error:
        return DayOutcome(task.code, task.day, error=str(error))
    return DayOutcome(task.code, task.day, written)


def _joined(task: RawTask, parts: list[str], overlap: Overlap, job: Job) -> list[Trace]:
    traces = [trace for part in parts for trace in spool.load(task.workspace, part)]
    zero = task.station.zero
    # A file's own zero is only provisional, but a Stream's is one that its user has seen.
    if any("file" not in t.stats.gnss and Reference.of(t) not in (None, zero) for t in traces):
        warn(
            "Traces about another reference position were moved onto their station's one, so that the "
            "offset between them is true.",
            task.code,
        )
    if zero is not None:
        rebase(traces, zero)
    for trace in traces:
        trace.stats.network, trace.stats.station = task.network, task.code
    return join(traces, overlap, 0.5 / job.counts_per_m)


def _renamed(traces: list[Trace], task: RawTask, locations: dict[Series, str]) -> list[Trace]:
    copies = [with_data(trace, trace.data) for trace in traces]
    for trace in copies:
        trace.stats.location = locations[series_of(trace)]
    return copies


def _hand_to_steps(task: RawTask, new: list[Trace], job: Job) -> None:
    assert task.step_locations is not None
    earlier = _joined(task, task.earlier_parts, "first" if job.over_stored == "first" else "last", job)
    traces = join([*_without(earlier, task.superseded), *new], job.over_stored, 0.5 / job.counts_per_m)
    # Formal errors describe the raw positions, so they stay with those if they can.
    traces = [trace for trace in traces if task.raw_locations is None or not is_sigma(trace)]
    traces = join(_renamed(traces, task, task.step_locations))
    station = task.station
    place = station.rows[-1] if station.rows else station
    for trace in traces:
        set_coordinates(trace, Coordinates(place.latitude, place.longitude, station.elevation))
    attach_unit_response(traces)
    spool.save(task.workspace, stage_name(0, task.code, task.day), traces)


def write_files(
    workspace: Workspace,
    traces: list[Trace],
    day: int,
    stored: Stored,
    overlap: Overlap | Literal["recomputed"],
    superseded: list[tuple[int, int]],
) -> list[Written]:
    """Stage the files that these unbroken traces of one day add or change: all of them, or on an error none.

    ``"recomputed"`` traces take the place of the stored file, which was made from them.
    """
    job = Job.of(workspace)
    changes: list[tuple[Written, bytes]] = []
    for channel, new in by_channel(traces).items():
        before = stored.get(channel)
        old = (
            _stored_traces(workspace, DayFile(channel, day), before, job)
            if before and overlap != "recomputed"
            else []
        )
        combined = _combined(old, new, "last" if overlap == "recomputed" else overlap, superseded, job)
        content = encode(combined, job.counts_per_m, job.miniseed_version)
        record = _file_record(content, combined, job.run)
        if before and before.sha256 == record.sha256 and (old or overlap == "recomputed"):
            continue
        gained = describe_channel(new)
        gained.samples = record.samples - (before.samples if before else 0)
        replaced = _count_replaced(old, combined, job) if overlap == "last" else 0
        changes.append((Written(channel, day, record, gained, replaced), content))
    for written, content in changes if not job.dry_run else ():
        workspace.stage(DayFile(written.channel, day).path, content)
    return [written for written, _ in changes]


def _stored_traces(workspace: Workspace, file: DayFile, record: FileRecord, job: Job) -> list[Trace]:
    path = workspace.package.path(file.path)
    content = path.read_bytes() if path.is_file() else b""
    if hashlib.sha256(content).hexdigest() == record.sha256:
        traces = decode(content, job.counts_per_m)
        for trace in traces:
            trace.stats.gnss = {"file": "the package"}
        return traces
    if not job.replace:
        raise GNSSError(
            f"{path} is missing or damaged, so nothing is added to it. Restore it from a backup, or give "
            "all of that day's inputs with --replace."
        )
    warn("A missing or damaged file was written anew from the inputs given.", file.path)
    return []


def _combined(
    old: list[Trace], new: list[Trace], overlap: Overlap, superseded: list[tuple[int, int]], job: Job
) -> list[Trace]:
    new = join(new, job.options.overlap, 0.5 / job.counts_per_m)
    if not old:
        return new
    try:
        # A hair over half a count: stored samples have been rounded.
        return join([*_without(old, superseded), *new], overlap, 0.501 / job.counts_per_m)
    except OverlapError as error:
        raise GNSSError(f"{error} To replace what is stored with reprocessed data, use --replace.") from None


def _without(traces: list[Trace], spans: list[tuple[int, int]]) -> list[Trace]:
    for start, end in spans:
        traces = window(traces, None, start) + window(traces, end + 1000, None)
    return traces


def _count_replaced(old: list[Trace], combined: list[Trace], job: Job) -> int:
    kept = (np.abs(Grid.of(trace).sample(combined) - trace.data) <= 0.501 / job.counts_per_m for trace in old)
    return sum(int((~same).sum()) for same in kept)


def _file_record(content: bytes, traces: list[Trace], run: int) -> FileRecord:
    starts, ends = (
        np.array([round(trace.stats[key].ns, -3) for trace in traces]) for key in ("starttime", "endtime")
    )
    if ends[-1] > UTCDateTime().ns:
        warn("Some samples are dated in the future, which a data centre refuses.", traces[0].stats.station)
    breaks = np.sort(np.argsort(ends[:-1] - starts[1:], kind="stable")[: _MOST_SPANS - 1])
    return FileRecord(
        sha256=hashlib.sha256(content).hexdigest(),
        run=run,
        samples=sum(trace.stats.npts for trace in traces),
        spans=list(zip(starts[np.r_[0, breaks + 1]].tolist(), ends[np.r_[breaks, -1]].tolist(), strict=True)),
        gaps=len(traces) - 1,
        quality={} if is_sigma(traces[0]) else assess(traces),
    )


@dataclass(frozen=True)
class FilteredTask:
    workspace: Workspace
    code: str
    day: int
    stage: int
    station: StationRecord
    complete: bool
    """False if input that this day depends on is missing: then stored samples are better than new ones."""
    stored: Stored


def write_filtered_day(task: FilteredTask) -> DayOutcome:
    job = Job.of(task.workspace)
    traces = window(
        spool.load_if_present(task.workspace, stage_name(task.stage, task.code, task.day)), *job.window
    )
    try:
        require_epochs(task.station, traces)
        rule: Literal["recomputed", "first"] = "recomputed" if task.complete else "first"
        return DayOutcome(
            task.code, task.day, write_files(task.workspace, traces, task.day, task.stored, rule, [])
        )
    except GNSSError as error:
        return DayOutcome(task.code, task.day, error=str(error))
