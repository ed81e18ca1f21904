"""Which inputs a run has to read, and the record of what each one held."""

import hashlib
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path

from obspy import Trace

from ..core import layout
from ..io.paths import Input
from .job import Job
from .manifest import InputRecord, Manifest
from .runner import Runner
from .scanning import Scan, ScanTask, distinct_headers, scan_file, spool_traces
from .transaction import Workspace

STREAM = "<Stream>"
"""The path of an input that was handed over in memory."""


@dataclass
class Site:
    """What a run's inputs hold of one site."""

    headers: list[Trace] = field(default_factory=list)
    evidence: list[Trace] = field(default_factory=list)
    new_parts: dict[int, list[tuple[str, InputRecord]]] = field(default_factory=dict)
    earlier_parts: dict[int, list[str]] = field(default_factory=dict)
    superseded: list[tuple[int, int]] = field(default_factory=list)


@dataclass
class Intake:
    workspace: Workspace
    job: Job
    manifest: Manifest
    sites: dict[str, Site] = field(default_factory=dict)
    taken: list[InputRecord] = field(default_factory=list)
    """Read in this run, with or without an error."""
    skipped: int = 0
    _numbers: int = 0

    def __post_init__(self) -> None:
        self._latest = {record.path: record for record in self.manifest.inputs if not record.error}
        self._by_name: dict[str, list[InputRecord]] = {}
        for record in self._latest.values():
            self._by_name.setdefault(Path(record.path).name, []).append(record)
        # Which input wins an overlap does not change what one input holds.
        chosen = {key: value for key, value in vars(self.job.options).items() if value and key != "overlap"}
        self._options = repr((sorted(chosen.items()), self.job.window))

    def changed(self, inputs: list[Input]) -> list[Input]:
        """The inputs whose path, size and time do not already show that they are in the package."""
        unchanged = {index for index, item in enumerate(inputs) if self._is_unchanged(_path(item))}
        self.skipped += len(unchanged)
        return [item for index, item in enumerate(inputs) if index not in unchanged]

    def read(self, inputs: list[Input], alone: bool, raw_is_stored: bool, runner: Runner) -> None:
        paths = [_path(item) for item in inputs]
        tasks = (
            self._task(path, item.named, alone, tuple(record.sha256 for record in self._settled(path)))
            for path, item in zip(paths, inputs, strict=True)
        )
        for path, scan in zip(paths, runner.map(scan_file, tasks, "Reading", len(paths)), strict=True):
            if scan.known:
                self.skipped += 1
                record = next(record for record in self._settled(path) if record.sha256 == scan.sha256)
                record.path, record.modified_ns = self.workspace.package.name_for(path), scan.modified_ns
            elif not raw_is_stored and self._was_rewritten(path):
                # There are no stored raw samples to compare with, so the file itself must tell.
                error = f"{path} has changed since it was archived. To replace its data, use --replace."
                self._take(
                    self.workspace.package.name_for(path),
                    Scan(scan.sha256, scan.bytes, scan.modified_ns, error=error),
                )
            elif scan.sites or scan.error:
                self._take(self.workspace.package.name_for(path), scan)

    def take_traces(self, traces: list[Trace]) -> None:
        digest = hashlib.sha256()
        for trace in traces:
            digest.update(f"{trace.id} {trace.stats.starttime.ns} {trace.stats.sampling_rate}".encode())
            digest.update(trace.data.tobytes())
        sites = spool_traces(self.workspace, self.job, self._next_number(), traces)
        self._take(STREAM, Scan(digest.hexdigest(), sum(t.data.nbytes for t in traces), 0, "Stream", sites))

    def read_again(self, records: list[InputRecord], runner: Runner) -> list[InputRecord]:
        """Spool inputs of earlier runs, for the filters. Returns those that are gone or have changed."""
        tasks = (self._task(self.workspace.package.named(r.path), True, False, ()) for r in records)
        lost = []
        for record, scan in zip(
            records, runner.map(scan_file, tasks, "Reading neighbouring days", len(records)), strict=True
        ):
            if scan.error or scan.sha256 != record.sha256:
                lost.append(record)
                continue
            for name, found in scan.sites.items():
                site = self.sites.setdefault(name, Site())
                site.headers = distinct_headers([*site.headers, *found.headers])
                for day, part in found.parts.items():
                    site.earlier_parts.setdefault(day, []).append(part)
        return lost

    def earlier(self) -> Iterator[InputRecord]:
        """The package's sound inputs that this run has not read anew."""
        again = {record.path for record in self.taken if not record.error}
        return (record for path, record in self._latest.items() if path not in again)

    def close(self) -> None:
        """Put this run's inputs in the manifest. A file's earlier versions stay listed."""
        tried = {record.path for record in self.taken}
        standing = [*self._latest.values(), *(r for r in self.manifest.inputs if r.error or r.path == STREAM)]
        before, now = set(map(_identity, standing)), set(map(_identity, self.taken))
        kept = [r for r in self.manifest.inputs if not (r.error and r.path in tried) or _identity(r) in now]
        self.manifest.inputs = kept + [record for record in self.taken if _identity(record) not in before]

    def _take(self, path: str, scan: Scan) -> None:
        record = InputRecord(
            path=path,
            sha256=scan.sha256,
            bytes=scan.bytes,
            modified_ns=scan.modified_ns,
            format=scan.format,
            settings=self._settings(list(scan.sites)),
            run=self.job.run,
            days={name: list(map(layout.day_label, found.parts)) for name, found in scan.sites.items()},
            error=scan.error,
        )
        self.taken.append(record)
        reprocessed = self.job.replace and path != STREAM and Path(path).name in self._by_name
        for name, found in scan.sites.items():
            site = self.sites.setdefault(name, Site())
            site.headers = distinct_headers([*site.headers, *found.headers])
            site.evidence = self.job.rule.evidence([*site.evidence, *found.evidence])
            site.superseded += [found.span] * reprocessed
            for day, part in found.parts.items():
                site.new_parts.setdefault(day, []).append((part, record))

    def _task(self, path: Path, named: bool, alone: bool, known: tuple[str, ...]) -> ScanTask:
        return ScanTask(self.workspace, self._next_number(), path, named, alone, known)

    def _next_number(self) -> int:
        self._numbers += 1
        return self._numbers

    def _settings(self, sites: list[str]) -> str:
        rows = sorted(
            {(r.code, r.counts_per_m or 0) for site in sites for r in self.job.table.rows(site)} - {("", 0)}
        )
        return hashlib.sha256(f"{self._options}{rows}".encode()).hexdigest()[:12]

    def _settled(self, path: Path) -> list[InputRecord]:
        """Records of files of this name that went into the package, read as this run would read them."""
        records = () if self.job.replace else self._by_name.get(path.name, ())
        return [r for r in records if r.settings == self._settings(list(r.days))]

    def _was_rewritten(self, path: Path) -> bool:
        """Whether a file is now read differently, or has changed other than by growing."""
        record = self._latest.get(self.workspace.package.name_for(path))
        if record is None or self.job.replace:
            return False
        with path.open("rb") as file:
            same_start = hashlib.sha256(file.read(record.bytes)).hexdigest() == record.sha256
        return not same_start or record not in self._settled(path)

    def _is_unchanged(self, path: Path) -> bool:
        if not (records := self._settled(path)):
            return False
        status = path.stat()
        state = (self.workspace.package.name_for(path), status.st_size, status.st_mtime_ns)
        return any((record.path, record.bytes, record.modified_ns) == state for record in records)


def _path(item: Input) -> Path:
    assert isinstance(item.source, Path)
    return item.source.absolute()


def _identity(record: InputRecord) -> tuple[str, str, str, str | None]:
    return record.path, record.sha256, record.settings, record.error
