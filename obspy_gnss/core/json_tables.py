"""Tables as JSON: one object for each row, with null for NaN and infinity."""

import json
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from pandas import DataFrame


def json_text(table: "DataFrame") -> str:
    """A named index becomes the first key, as in `write_csv`."""
    rows = table.reset_index() if any(table.index.names) else table
    return rows.to_json(orient="records", double_precision=15, indent=2)


def json_rows(table: "DataFrame") -> list[dict[str, Any]]:
    """`json_text` as plain values."""
    return list(json.loads(json_text(table)))
