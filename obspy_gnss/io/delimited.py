"""Delimited text with a header: the positions of one station, or of several under a station column.

The time system and the unit of east, north and up must be stated. Neither is ever assumed.
"""

import csv
import re
from collections import Counter
from collections.abc import Iterator, Sequence

import numpy as np

from ..core.arrays import Bools, Floats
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
_DATE_THEN_CLOCK = re.compile(r"(?<=[-/.]\d\d)(\d\d)? +(?=\d\d?:\d\d)")
_GEOCENTRIC_M = (6.3e6, 6.5e6)
_FARTHEST_BASELINE_M = 1e6

Table = dict[str, Sequence[str]]
"""The cells of each column that has a meaning."""


def _detect(head: str) -> bool:
    rows = head.split("\n")[:_LINES_ABOVE_HEADER]
    for place, row in enumerate(rows):
        if _may_be_header(row) and (header := Header.parse(row)):
            # Dates with no time of day are those of a station table.
            timed = header.clocks != [("date",)] or ":" in "".join(rows[place + 1 : place + 4])
            # ObsPy tries its plugins in no set order, and the headers of some programs would pass.
            return timed and not any(program.detect(head) for program in PROGRAMS)
    return False


def _may_be_header(row: str) -> bool:
    return len(row) < 2000 and row.replace("\t", "").isprintable() and not re.search(r"\d[.:]\d", row)


def _parse(lines: Lines, options: ReadOptions) -> list[Epochs]:
    headers = _headers(lines)
    is_remark = lines.beginning_with(b"#") | lines.beginning_with(b"%")
    is_remark[: min(headers, default=0)] = True
    is_remark[list(headers)] = True
    records: list[Epochs] = []
    header, said = None, {}
    for remarks, body in lines.sections(is_remark):
        header = next(filter(None, map(Header.parse, filter(_may_be_header, reversed(remarks)))), header)
        said |= stated("\n".join(remarks))
        body = body[np.array([bool(row.strip(b' \t,;|"=-')) for row in body.raw()], dtype=bool)]
        if header and len(body):
            records += _section(header, said, body, options)
    lines[: min(headers, default=0)].refuse_epochs()
    return records


def _headers(lines: Lines) -> list[int]:
    """Which lines are column names. Only those with few digits need a look."""
    codes = np.frombuffer(lines.text, dtype=np.uint8)
    digits = np.add.reduceat(codes - 48 < 10, lines.starts, dtype=np.uint16)
    places = np.flatnonzero(digits * 4 < lines.ends - lines.starts)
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
    texts = body.strings()
    if header.delimiter == BLANKS:
        if not {"date", "time"} <= header.columns.keys():
            texts = [_DATE_THEN_CLOCK.sub(r"\1T", text) for text in texts]
        rows = [split_row(text, BLANKS) if '"' in text else text.split() for text in texts]
    else:
        # An unclosed quotation mark would swallow the lines below it.
        closed = (text.replace('"', "") if text.count('"') % 2 else text for text in texts)
        rows = list(csv.reader(closed, delimiter=header.delimiter, skipinitialspace=True))
        if len(rows) != len(texts):
            rows = [split_row(text, header.delimiter) for text in texts]
    width = max(place for place, heading in enumerate(header.headings) if heading.text) + 1
    counts = Counter(map(len, rows))
    least = min(max(counts, key=lambda count: (counts[count], count)), width)
    whole = np.array([len(row) >= least and not "".join(row[width:]).strip() for row in rows])
    if not whole.any():
        raise GNSSError(
            f"{body.name}, line {body.numbers[0]}: more cells than the header's {width}. Name every column, "
            "and do not use the comma both between cells and as the decimal mark."
        )
    whole[-1] &= not cut_in_last_field(body)
    blank = [""] * width
    padded = [
        (row + blank)[:width] if good else blank for row, good in zip(rows, whole.tolist(), strict=True)
    ]
    columns = list(zip(*padded, strict=True))
    return {meaning: columns[place] for meaning, place in header.columns.items()}, whole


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
    for group in header.positions:
        values = np.array([to_numbers(table[meaning]) for meaning in group])
        known = values[:, np.isfinite(values).all(axis=0)]
        # Beside a displacement, constant coordinates are only the station's.
        if known.size and np.mean(np.diff(known).any(axis=0) if known.shape[1] > 1 else 1) > 0.5:
            break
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
