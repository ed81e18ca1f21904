"""Arguments that several commands take, so that a flag means the same thing everywhere."""

from pathlib import Path
from typing import Annotated

from typer import Argument, Option

Files = Annotated[
    list[str],
    Argument(metavar="FILES...", help="GNSS solution or waveform files, globs, folders or a package."),
]
Package = Annotated[Path, Argument(metavar="DIR", help="An archive package.")]

CountsPerM = Annotated[
    float | None, Option("--counts-per-m", metavar="GAIN", help="The gain of GNSS waveforms in counts.")
]
OverlapRule = Annotated[
    str, Option("--overlap", metavar="error|first|last", help="Which input wins where two disagree.")
]
Start = Annotated[str | None, Option("--start", metavar="TIME", help="Use data from this UTC time.")]
End = Annotated[str | None, Option("--end", metavar="TIME", help="Use data up to this UTC time.")]

Workers = Annotated[
    int | None,
    Option("--workers", metavar="N", min=1, help="Local processes. Default: all cores for a large job."),
]
Csv = Annotated[Path | None, Option("--csv", metavar="FILE", help="Also write the table as CSV.")]
Plot = Annotated[Path | None, Option("--plot", metavar="FILE", help="Write a figure: .png, .pdf or .svg.")]
Json = Annotated[bool, Option("--json", help="Print the result as JSON, for scripts.")]

PairDistance = Annotated[
    float,
    Option("--pair-distance-km", metavar="KM", help="How far a seismometer may be from its GNSS station."),
]
Sigmas = Annotated[bool, Option("--sigmas", help="Also take the formal errors, as ?Y1 to ?Y3.")]
MinStations = Annotated[
    int, Option("--min-stations", metavar="N", min=1, help="The fewest that must show an earthquake.")
]
OriginFile = Annotated[
    Path | None, Option("--origin", metavar="QUAKEML", help="The earthquake, unless flags give it.")
]
Latitude = Annotated[float | None, Option("--latitude", metavar="DEG", help="Of the epicentre.")]
Longitude = Annotated[float | None, Option("--longitude", metavar="DEG", help="Of the epicentre.")]
DEPTH = Option("--depth-km", metavar="KM", help="Of the hypocentre.")
MaxDistance = Annotated[
    float | None,
    Option("--max-distance-km", metavar="KM", help="Use no station farther from the earthquake."),
]
Location = Annotated[str | None, Option("--location", metavar="CODE", help="Use only this location code.")]
