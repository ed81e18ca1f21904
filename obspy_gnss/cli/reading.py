"""The flags that say how GNSS files are read, declared once for every command that reads them."""

import inspect
from collections.abc import Callable
from dataclasses import asdict, dataclass
from functools import wraps
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

from typer import Option

from ..core.errors import GNSSError
from .options import CountsPerM, OverlapRule

if TYPE_CHECKING:
    from obspy import Stream


@dataclass(frozen=True)
class Reading:
    """Keywords of `og.read`."""

    stations: Annotated[
        Path | None,
        Option("--stations", metavar="TABLE", help="A station table (CSV or .xlsx) or StationXML."),
    ] = None
    station: Annotated[
        str | None,
        Option("--station", metavar="CODE", help="The station's code, in place of the one in the files."),
    ] = None
    time_system: Annotated[
        str | None,
        Option("--time-system", metavar="GPS|UTC", help="Of the stamps, where the files do not say."),
    ] = None
    counts_per_m: CountsPerM = None
    units: Annotated[
        str | None,
        Option("--units", metavar="m|cm|mm", help="Of the GNSS values, where the files do not say."),
    ] = None
    min_quality: Annotated[
        str | None,
        Option(
            "--min-quality",
            metavar="QUALITY",
            help="Make worse epochs gaps. Worst to best: single, sbas, dgps, float, ppp, fixed.",
        ),
    ] = None
    overlap: OverlapRule = "error"

    def given(self) -> dict[str, Any]:
        """Those that differ from their defaults."""
        return {name: value for name, value in asdict(self).items() if value != getattr(Reading, name)}

    def read(self, files: list[str], start: object = None, end: object = None) -> "Stream":
        from ..io.reading import read

        return read(files, **self.given(), starttime=start, endtime=end)

    def read_around(
        self, files: list[str], start: str | None, end: str | None, duration: float | None = None
    ) -> "Stream":
        """Only a noise window, since a package may hold years; and a day more, to name silent stations."""
        from ..core.timescales import as_time

        first, last = (
            as_time(time, flag) if time else None for time, flag in ((start, "--start"), (end, "--end"))
        )
        if last and duration is not None and 0 < duration < 1e9:
            first = last - duration
        if stream := self.read(files, first and first - 86400, last and last + 86400):
            return stream
        raise GNSSError(
            "No samples lie within a day of the noise window. Choose an end within the record, in UTC."
        )

    def read_beside_seismic(self, files: list[str], start: str | None, end: str | None) -> "Stream":
        """With a hint for a glob of seismic files that the shell has spread among the GNSS files."""
        try:
            return self.read(files, start, end)
        except GNSSError as error:
            stray = [name for name in files if name in str(error) and Path(name).is_file()]
            if stray and ("seismometer's record" in str(error) or "known format" in str(error)):
                raise GNSSError(
                    f"{stray[0]} was given as GNSS, but is not. If a glob after --seismic or --inventory "
                    "matched it, put the glob in quotes."
                ) from None
            raise


def with_reading_flags(command: Callable[..., None]) -> Callable[..., None]:
    """Turn a command's keyword ``reading`` into the flags of `Reading`."""
    flags = inspect.signature(Reading).parameters

    @wraps(command)
    def run(**arguments: Any) -> None:
        reading = Reading(**{name: arguments.pop(name) for name in flags})
        command(**arguments, reading=reading)

    own = [
        parameter for name, parameter in inspect.signature(command).parameters.items() if name != "reading"
    ]
    parameters = [*own, *flags.values()]
    vars(run)["__signature__"] = inspect.Signature(parameters)
    run.__annotations__ = {parameter.name: parameter.annotation for parameter in parameters}
    return run
