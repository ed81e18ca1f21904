"""One run of the archive, from spooled inputs to staged day files.

Inputs are parsed once into a spool. Every later task is one station on one UTC day, so memory does not
grow with the job, and the tasks are the same in one process, in many, or on a cluster.
"""

from collections.abc import Iterable
from dataclasses import dataclass, field

from obspy import Stream

from ..core import layout
from ..core.errors import GNSSError, held_warnings, warn
from ..core.frames import Reference, xyz_to_geodetic
from ..core.station_row import apart
from ..core.traces import Coordinates
from . import spool
from .catalogue import Catalogue, Series, series_of
from .day_files import FilteredTask, RawTask, write_files, write_filtered_day, write_raw_day
from .intake import Intake, Site
from .job import DayOutcome
from .ledger import Ledger
from .merge_step import merge
from .planning import Plan, StationDays, plan_steps
from .recipe import Merge, Recipe
from .runner import Runner
from .streams import archivable


@dataclass
class Pipeline:
    recipe: Recipe
    intake: Intake
    catalogue: Catalogue
    ledger: Ledger
    runner: Runner
    strict: bool
    failures: list[str] = field(default_factory=list)
    files: list[str] = field(default_factory=list)
    """Those that a dry run would write."""
    _sites: dict[str, list[Site]] = field(default_factory=dict)
    _refused: set[str] = field(default_factory=set)
    _missing: StationDays = field(default_factory=dict)

    def run(self) -> None:
        for record in self.intake.taken:
            if record.error:
                self._fail(record.error)
        self._enter_stations()
        new = {code: {day for site in sites for day in site.new_parts} for code, sites in self._sites.items()}
        plan = self._plan(new) if self.recipe.steps and new else None
        self._write_raw(new, plan.raw if plan else {})
        if plan:
            self._process(plan)

    def _fail(self, error: str, sites: Iterable[Site] = (), day: int | None = None) -> None:
        """Note an error, and that the inputs behind it must be tried again."""
        if self.strict:
            raise GNSSError(error)
        self.failures.append(error)
        for site in sites:
            for parts in site.new_parts.values() if day is None else [site.new_parts.get(day, [])]:
                for _, record in parts:
                    record.error = record.error or error

    def _enter_stations(self) -> None:
        by_code: dict[str, dict[str, Site]] = {}
        for name, site in sorted(self.intake.sites.items()):
            try:
                by_code.setdefault(self.catalogue.code(name), {})[name] = site
            except GNSSError as error:
                self._fail(_with_file(error, site), [site])
        for code, sites in by_code.items():
            try:
                for name, site in sites.items():
                    self.catalogue.enter_station(name, site.headers, self._zero(code, site))
                self._sites[code] = list(sites.values())
                self._check_place(code)
            except GNSSError as error:
                self._refused.add(code)
                self._fail(_with_file(error, site), sites.values())

    def _zero(self, code: str, site: Site) -> Reference | None:
        """The stored reference position, which never changes, or a new station's."""
        stored = record.zero if (record := self.catalogue.manifest.stations.get(code)) else None
        if stored is not None:
            if self.recipe.read.reference is not None:
                warn("A station that is already in the package keeps its stored reference position.", code)
            return stored
        if not site.evidence:
            return None
        # A Stream is written as it is. Only a file's zero is ours to choose.
        earliest = min(site.evidence, key=lambda trace: trace.stats.starttime.ns)
        return (
            self.intake.job.rule.choose(site.evidence)
            if "file" in earliest.stats.gnss
            else Reference.of(earliest)
        )

    def _check_place(self, code: str) -> None:
        record = self.catalogue.manifest.stations[code]
        if record.zero and record.zero.kind != "local":
            solved = Coordinates(*xyz_to_geodetic(record.zero.position))
            if any(apart(solved, row) for row in record.rows):
                warn("The station table puts a station more than 1 km from its own positions.", code)

    def _plan(self, new: StationDays) -> Plan:
        """Work out what the steps need, and read again those earlier inputs that hold some of it."""
        existing = {code: set(days) for code, days in new.items()}
        held = [(record, self._station_days(record.days)) for record in self.intake.earlier()]
        for _, station_days in held:
            _merge_days(existing, station_days)
        plan = plan_steps(self.recipe, self.catalogue, existing, new, self.intake.job.window)
        needed = [
            record
            for record, own in held
            if any(days & plan.raw.get(code, set()) for code, days in own.items())
        ]
        with held_warnings():  # they were given when these inputs were new
            lost = self.intake.read_again(needed, self.runner)
        for record in lost:
            warn(
                "Earlier inputs are gone or changed, so the days around them keep their stored filtering.",
                record.path,
            )
            _merge_days(self._missing, self._station_days(record.days))
        for name, site in sorted(self.intake.sites.items()):
            if site.earlier_parts and not site.new_parts and self.catalogue.code(name) not in self._refused:
                self._sites.setdefault(self.catalogue.code(name), []).append(site)
        _merge_days(self._missing, {code: existing.get(code, set()) for code in self._refused})
        return plan

    def _station_days(self, by_site: dict[str, list[str]]) -> StationDays:
        days: StationDays = {}
        for site, labels in by_site.items():
            _merge_days(days, {self.catalogue.code(site): set(map(layout.day_number, labels))})
        return days

    def _write_raw(self, new: StationDays, for_steps: StationDays) -> None:
        wanted = self.recipe.locations
        for_filters = wanted.filtered if self.recipe.filters else wanted.raw
        raw = {code: self._locations(code, wanted.raw) for code in new if self.recipe.keeps_raw}
        processed = {code: self._locations(code, for_filters) for code in self._sites if code in for_steps}
        todo = sorted(
            (day, code) for code in self._sites for day in new.get(code, set()) | for_steps.get(code, set())
        )
        tasks = (
            RawTask(
                self.intake.workspace,
                self.recipe.network.code,
                code,
                day,
                self.catalogue.manifest.stations[code],
                [part for site in self._sites[code] for part, _ in site.new_parts.get(day, ())],
                [part for site in self._sites[code] for part in site.earlier_parts.get(day, ())],
                [span for site in self._sites[code] for span in site.superseded],
                raw.get(code),
                processed[code] if day in for_steps.get(code, ()) else None,
                self.ledger.stored(code, day),
            )
            for day, code in todo
        )
        for outcome in self.runner.map(write_raw_day, tasks, "Writing miniSEED", len(todo)):
            self._enter(outcome, outcome.day)

    def _locations(self, code: str, wanted: str | None) -> dict[Series, str]:
        found = dict.fromkeys(series_of(header) for site in self._sites[code] for header in site.headers)
        return {
            series: self.catalogue.location(code, series if wanted is None else (wanted, *series[1:]))
            for series in found
        }

    def _enter(self, outcome: DayOutcome, blamed_day: int | None = None) -> None:
        if outcome.error:
            self._missing.setdefault(outcome.station, set()).add(outcome.day)
            self._fail(outcome.error, self._sites.get(outcome.station, ()), blamed_day)
        for written in outcome.written:
            self.ledger.enter(written)
            if self.intake.job.dry_run:
                self.files.append(layout.DayFile(written.channel, written.day).path)

    def _process(self, plan: Plan) -> None:
        from .steps import Stages  # loads scipy.signal, which a run with no steps does without

        workspace, stations = self.intake.workspace, self.catalogue.manifest.stations
        stages = Stages(workspace, self.runner)
        for number, (planned, outputs) in enumerate(zip(plan.steps, plan.outputs, strict=True), 1):
            if not isinstance(planned.step, Merge):
                for failure in stages.run(number, planned, outputs):
                    self._enter(failure)
        tainted = plan.tainted(self._missing)
        todo = sorted(
            (day, code) for code in self._sites for day in plan.final.get(code, ()) if self.recipe.filters
        )
        tasks = (
            FilteredTask(
                workspace,
                code,
                day,
                stages.reached.get(code, 0),
                stations[code],
                day not in tainted.get(code, ()),
                self.ledger.stored(code, day),
            )
            for day, code in todo
        )
        for outcome in self.runner.map(write_filtered_day, tasks, "Writing filtered miniSEED", len(todo)):
            self._enter(outcome)
        compared = []
        for planned in plan.steps:
            if isinstance(planned.step, Merge) and any(plan.final.get(code) for code in planned.targets):
                merged, rows = merge(stages.event(planned.targets), planned.step)
                self._write_merged(merged, complete=not any(tainted.get(code) for code in planned.targets))
                compared += rows
        manifest = self.catalogue.manifest
        manifest.comparisons = list(
            {(r["gnss_id"], r["seismic_id"]): r for r in manifest.comparisons + compared}.values()
        )

    def _write_merged(self, merged: Stream, complete: bool) -> None:
        traces = archivable(merged, self.catalogue.table)
        for name in sorted({trace.stats.station for trace in traces}):
            own = [trace for trace in traces if trace.stats.station == name]
            code = self.catalogue.enter_station(name, own, None)
            for trace in own:
                trace.id = f"{self.recipe.network.code}.{code}.{trace.stats.location}.{trace.stats.channel}"
            for day, pieces in spool.by_day(own).items():
                stored = self.ledger.stored(code, day)
                written = write_files(
                    self.intake.workspace, pieces, day, stored, "recomputed" if complete else "first", []
                )
                self._enter(DayOutcome(code, day, written))


def _with_file(error: GNSSError, site: Site) -> str:
    name = site.headers[0].stats.gnss.get("file")
    return f"{name}: {error}" if name and name not in str(error) else str(error)


def _merge_days(into: StationDays, more: StationDays) -> None:
    for code, days in more.items():
        into.setdefault(code, set()).update(days)
