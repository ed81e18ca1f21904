"""Writing tables that are safe to open in a spreadsheet."""

import os
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from pandas import DataFrame


def write_csv(table: "DataFrame", path: str | os.PathLike[str]) -> None:
    """Write CSV in which no text can run as a formula. A named index becomes the first column."""
    if any(table.index.names):
        table = table.reset_index()
    table.map(_as_text).rename(columns=_as_text).to_csv(path, index=False)


def _as_text(cell: object) -> object:
    risky = isinstance(cell, str) and (
        cell.lstrip().startswith(tuple("=+-@")) or cell.startswith(("\t", "\r"))
    )
    return f"'{cell}" if risky else cell
