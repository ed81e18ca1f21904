"""A recipe's merge step, which the report repeats to draw its comparisons."""

import inspect
from pathlib import Path
from typing import Any

from obspy import Stream

from ..core.errors import GNSSError, held_warnings
from ..io.paths import find_inputs
from .recipe import Merge


def seismic_files(step: Merge) -> list[Path]:
    files = [Path(str(item.source)) for item in find_inputs([*step.seismic, *filter(None, [step.inventory])])]
    return [path.absolute() for path in files]


def merge(gnss: Stream, step: Merge) -> tuple[Stream, list[dict[str, Any]]]:
    """The merged traces, and the rows of the comparison that goes before."""
    from ..seismic.comparison import compare
    from ..seismic.files import read_seismic
    from ..seismic.merging import merge_seismic

    keywords = [
        name for name, p in inspect.signature(merge_seismic).parameters.items() if p.kind is p.KEYWORD_ONLY
    ]
    if unknown := sorted(step.options.keys() - set(keywords)):
        raise GNSSError(
            f"The merge step has the unknown option {unknown[0]!r}. Choose from: {', '.join(keywords)}."
        )
    seismic = read_seismic(step.seismic)
    merged = merge_seismic(gnss, seismic, step.inventory, step.quantity, step.method, **step.options)
    shared = {
        key: value for key, value in step.options.items() if key in inspect.signature(compare).parameters
    }
    with held_warnings():  # merging has given them
        table = compare(gnss, seismic, step.inventory, step.quantity, **shared)
    return merged, table.astype(object).where(table.notna(), None).to_dict("records")
