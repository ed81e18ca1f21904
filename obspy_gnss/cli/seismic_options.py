"""What ``compare`` and ``merge`` share: the flags that name seismic records and pair them."""

from typing import Annotated

from typer import Option

from ..core.errors import GNSSError

Seismic = Annotated[
    list[str],
    Option(
        "--seismic", metavar="FILE", help="A seismic waveform file, or a glob in quotes. May be repeated."
    ),
]
Inventory = Annotated[
    list[str] | None,
    Option(
        "--inventory",
        metavar="FILE",
        help="The seismometers' StationXML or SAC pole-zero file, or a glob in quotes. May be repeated.",
    ),
]
Quantity = Annotated[
    str | None,
    Option(
        "--quantity",
        metavar="QUANTITY",
        help="What seismic records with no response hold: acceleration, velocity or displacement.",
    ),
]
Sensitivity = Annotated[
    float | None,
    Option("--sensitivity", metavar="GAIN", help="Their counts per SI unit, if they are in counts."),
]
Pairs = Annotated[
    list[str] | None,
    Option("--pair", metavar="GNSS=SEISMIC", help="Pair these stations, at any distance. May be repeated."),
]
ClipLevel = Annotated[
    float | None,
    Option("--clip-level", metavar="VALUE", help="Where the records clip. Default: judged by the waveform."),
]


def parse_pairs(pairs: list[str] | None) -> dict[str, str] | None:
    """The mapping that ``--pair`` flags spell."""
    mapping: dict[str, str] = {}
    for text in pairs or ():
        gnss, _, seismic = (part.strip() for part in text.partition("="))
        if not (gnss and seismic) or gnss in mapping:
            raise GNSSError(f"--pair {text}: name each GNSS station once, as in --pair PEDR=CO03.")
        mapping[gnss] = seismic
    return mapping or None
