"""Delimited text with a header: the positions of one station, or of several under a station column.

The time system and the unit of east, north and up must be stated. Neither is ever assumed.
"""

import re
from collections.abc import Iterator, Sequence

import numpy as np

from ..core.arrays import Bools, Floats, Ints
from ..core.cells import BLANKS, split_row
from ..core.dates import AmbiguousDateError
from ..core.errors import GNSSError, warn
from ..core.frames import PositionKind, geodetic_to_xyz
from ..core.response import metres_per_unit
from ..core.timescales import INVALID, time_system_name
from .columns import cut_in_last_field
from .epochs import Epochs
from .headings import SIGMAS, Header, stated
from .lines import Lines
from .options import ReadOptions
from .plugin import Format
from .programs import PROGRAMS
from .stamps import Stamps, read_stamps, to_numbers

_LINES_ABOVE_HEADER = 100
_CHUNK_ROWS = 2**20
_DATE_THEN_CLOCK = re.compile(r"(?<=[-/.]\d\d)(\d\d)? +(?=\d\d?:\d\d)")
_GEOCENTRIC_M = (6.3e6, 6.5e6)
_FARTHEST_BASELINE_M = 1e6

Table = dict[str, Sequence[str]]
"""The cells of each column that has a meaning."""


def _detect(head: str) -> bool:
    rows = head.split("\n")
    for place, row in enumerate(rows[:_LINES_ABOVE_HEADER]):
        if _may_be_header(row) and (header := Header.parse(row)):
            # ObsPy tries its plugins in no set order, and the headers of some programs would pass.
            claimed = any(program.detect(head) for program in PROGRAMS)
            return not claimed and not _is_station_table(header, rows[place + 1 :])
    return False


def _is_station_table(header: Header, rows: list[str]) -> bool:
    """Whether the rows are stations, each with the date of its coordinates, and not epochs."""
    cells = [split_row(row, header.delimiter) for row in rows if row.strip()]
    clock = [header.heading(meaning).key for group in header.clocks for meaning in group]
    if cells and set(clock) <= {"date", "epoch"} and ":" not in "".join(rows[:5]):
        return True
    if "station" not in header.columns or "east" in header.columns or len(cells) > _LINES_ABOVE_HEADER:
        return False
    names = ["".join(row[header.columns["station"] :][:1]) for row in cells]
    return 0 < len(names) == len(set(names))


def _may_be_header(row: str) -> bool:
    return len(row) < 2000 and row.replace("\t", "").isprintable() and not re.search(r"\d[.:]\d", row)


def _parse(lines: Lines, options: ReadOptions) -> list[Epochs]:
    codes = np.frombuffer(lines.text, dtype=np.uint8)
    digits = np.add.reduceat(codes - 48 < 10, lines.starts, dtype=np.uint16)
    filled = digits > 0
    filled[~filled] = [bool(row.strip(b' \t,;|"=-')) for row in lines[~filled].raw()]
    lines, digits = lines[filled], digits[filled]
    # Only lines with few digits can be column names.
    headers = _headers(lines, np.flatnonzero(digits * 4 < lines.ends - lines.starts))
    is_remark = lines.beginning_with(b"#") | lines.beginning_with(b"%")
    is_remark[: min(headers, default=0)] = True
    is_remark[list(headers)] = True
    records: list[Epochs] = []
    header = None
    said: dict[str, str] = {}
    for remarks, body in lines.sections(is_remark):
        header = next(filter(None, map(Header.parse, filter(_may_be_header, reversed(remarks)))), header)
        said |= stated("\n".join(remarks))
        for first in range(0, len(body), _CHUNK_ROWS):
            if header:
                records += _section(header, said, body[first : first + _CHUNK_ROWS], options)
    lines[: min(headers, default=0)].refuse_epochs()
    return records


def _headers(lines: Lines, places: Ints) -> list[int]:
    """Which of some lines are column names."""
    rows = lines[places].strings()
    verdicts = {row: bool(_may_be_header(row) and Header.parse(row)) for row in set(rows)}
    return [place for place, row in zip(places.tolist(), rows, strict=True) if verdicts[row]]


def _section(header: Header, said: dict[str, str], body: Lines, options: ReadOptions) -> Iterator[Epochs]:
    table, whole = _table(header, body)
    clock, stamps = _stamps(header, table, body)
    positions, kind, metres = _positions(header, table, said, options, body.name)
    sigmas = None
    if options.sigmas and all(meaning in table for meaning in SIGMAS):
        sigmas = np.array([to_numbers(table[key]) * (header.heading(key).metres or metres) for key in SIGMAS])
    names = np.strings.strip(np.array(table.get("station", [said.get("station", "")]), dtype=str))
    if "station" in table and (names != "").any():
        whole &= names != ""
    if not "".join(table.get("station", ())).isascii():
        warn("Station names with accents or other scripts need a code, and garble unless UTF-8.", body.name)
    epochs = Epochs(
        labels=np.where(whole, stamps.labels, INVALID),
        positions=positions,
        lines=body.numbers,
        time_system=_time_system(header.time_systems(clock), stamps, table, said, options, body.name),
        kind=kind,
        sixtieth=stamps.sixtieth,
        sigmas=sigmas,
    )
    yield from epochs.by_station(np.broadcast_to(names, len(epochs)))


def _table(header: Header, body: Lines) -> tuple[Table, Bools]:
    """The cells, and which rows have as many as they should."""
    rows = _one_cell_a_line(header, body.strings())
    counts = np.array([row.count("\n") + 1 for row in rows])
    frequency = np.bincount(counts)
    usual = int(np.flatnonzero(frequency == frequency.max())[-1])
    width = max(place for place, heading in enumerate(header.headings) if heading.text) + 1
    whole = counts >= min(usual, width)
    whole[-1] &= not cut_in_last_field(body)
    for index in np.flatnonzero(counts != width).tolist():
        cells = rows[index].split("\n")
        whole[index] &= not "".join(cells[width:]).strip()
        rows[index] = "\n".join((cells + [""] * width)[:width])
    if not whole.any():
        raise GNSSError(
            f"{body.name}, line {body.numbers[0]}: more cells than the header's {width}. Name every column, "
            "and do not use the comma both between cells and as the decimal mark."
        )
    for index in np.flatnonzero(~whole).tolist():
        rows[index] = "\n" * (width - 1)
    cells = "\n".join(rows).split("\n")
    return {meaning: cells[place::width] for meaning, place in header.columns.items()}, whole


def _one_cell_a_line(header: Header, rows: list[str]) -> list[str]:
    """Rows with line breaks for delimiters and no quotes. A list for each row would take twice as long."""
    delimiter = header.delimiter
    if delimiter == BLANKS:
        if not {"date", "time"} <= header.columns.keys():
            rows = [_DATE_THEN_CLOCK.sub(r"\1T", row) for row in rows]
        rows = [" ".join(row.split()) for row in rows]
    return [
        "\n".join(split_row(row, delimiter)) if '"' in row else row.replace(delimiter, "\n") for row in rows
    ]


def _stamps(header: Header, table: Table, body: Lines) -> tuple[tuple[str, ...], Stamps]:
    """From the first group of time columns that can be read: ``time`` may or may not hold the date."""
    for clock in header.clocks:
        try:
            stamps = read_stamps({meaning: table[meaning] for meaning in clock})
        except AmbiguousDateError as error:
            raise GNSSError(f"{body.name}, from line {body.numbers[0]}: {error}") from None
        if (stamps.labels != INVALID).any():
            return clock, stamps
    if len(body) == 1:
        return clock, stamps
    example = " ".join(table[meaning][0] for meaning in clock)
    raise GNSSError(
        f"{body.name}, line {body.numbers[0]}: {example!r} is not a date and time since 1980, nor is any "
        "below it. Write times like 2021-07-29T06:15:49.0, or name the columns week and sow, or mjd."
    )


def _time_system(
    named: set[str], stamps: Stamps, table: Table, said: dict[str, str], options: ReadOptions, name: str
) -> str | None:
    spellings = {*named, said.get("system", ""), "UTC" if stamps.in_utc else "", *table.get("system", ())}
    try:
        systems = {time_system_name(spelling) for spelling in spellings if spelling.strip()}
    except GNSSError as error:
        raise GNSSError(f"{name}: {error}") from None
    if len(systems) > 1 and not options.time_system:
        raise GNSSError(
            f"{name} says that its times are in {' and in '.join(sorted(systems))} (a Z or an offset after "
            "a time means UTC). Say which is true with time_system= (--time-system)."
        )
    return systems.pop() if len(systems) == 1 else None


def _positions(
    header: Header, table: Table, said: dict[str, str], options: ReadOptions, name: str
) -> tuple[Floats, PositionKind, float]:
    """Metres, their kind, and the unit that the file had them in."""
    group = _position_columns(header, table)
    values = np.array([to_numbers(table[meaning]) for meaning in group])
    known = values[:, np.isfinite(values).all(axis=0)]
    keys = [heading.key for heading in header.headings]
    if twice := [header.heading(key).text for key in group if keys.count(header.heading(key).key) > 1]:
        raise GNSSError(f"{name} has two columns named {twice[0]!r}. Remove or rename one.")
    geodetic = group[0] == "latitude"
    lengths = group[2:] if geodetic else group
    units = _units(header, lengths, said, options, name)
    values[-len(lengths) :] *= np.array(units)[:, None]
    if geodetic:
        if known.size and np.median(np.abs(known[0])) > 90:
            raise GNSSError(f"{name}: latitudes are beyond 90°. Are latitude and longitude swapped?")
        return geodetic_to_xyz(*values), "geocentric" if group[2] == "height" else "geoid", units[0]
    distance = np.median(np.linalg.norm(known * np.array(units)[:, None], axis=0)) if known.size else np.nan
    if group[0] == "x" and (distance < _GEOCENTRIC_M[0] or distance > _GEOCENTRIC_M[1]):
        raise GNSSError(
            f"{name}: X, Y and Z are not geocentric positions on Earth. If they are local, name the columns "
            "east, north and up; if they are not in metres, name the unit, as in x_km."
        )
    if group[0] == "east" and distance > _FARTHEST_BASELINE_M:
        warn(
            "East and north look like map coordinates, whose north is not true north. None was turned.", name
        )
    return values, "geocentric" if group[0] == "x" else "local", units[0]


def _position_columns(header: Header, table: Table) -> tuple[str, ...]:
    """The first position that moves: beside a displacement may stand the station's own coordinates."""
    if len(header.positions) > 1:
        stations = len(set(table.get("station", [""])) - {""}) or 1
        for group in header.positions:
            values = np.array([to_numbers(table[meaning]) for meaning in group])
            if np.unique(values[:, np.isfinite(values).all(axis=0)], axis=1).shape[1] > stations:
                return group
    return header.positions[0]


def _units(
    header: Header, lengths: tuple[str, ...], said: dict[str, str], options: ReadOptions, name: str
) -> list[float]:
    """Metres per unit of each column: by its name, else by the remarks, else by the user."""
    given = metres_per_unit(options.units or "")
    own = [header.heading(meaning).metres or metres_per_unit(said.get("units", "")) for meaning in lengths]
    if given and any(unit and unit != given for unit in own):
        warn(f"units={options.units!r} was not applied to columns whose file names another unit.", name)
    # Heights and geocentric positions are in metres by every convention. Displacements are not.
    usual = given or (None if lengths[0] == "east" else 1.0)
    if usual is None and not all(own):
        raise GNSSError(
            f"{name} does not say whether east, north and up are in metres or millimetres. Name the columns "
            'like east_m or east_mm, or state it with units="m", "cm" or "mm" (--units).'
        )
    return [unit or usual or 1.0 for unit in own]


FORMAT = Format("DELIMITED", _detect, _parse)
