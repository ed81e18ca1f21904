"""Making sure that a rebuild has the inputs for all that the package holds."""

from collections.abc import Iterable
from contextlib import suppress

import numpy as np

from ..core.aligned import merged_spans
from ..core.arrays import Floats
from ..core.errors import GNSSError, listed
from ..core.timescales import SECOND
from .catalogue import Catalogue
from .day_files import Span
from .ledger import Ledger
from .manifest import InputRecord, readable_time


def require_all_inputs(earlier: list[InputRecord], given: list[InputRecord], ledger: Ledger) -> None:
    """Refuse if most of the stored time of an ``earlier`` input is in none of those ``given``.

    Not all of it: a reprocessed file may start a little later. Nor will days do: a GPS day's file has a few
    seconds of the UTC day before.
    """
    stored: dict[str, list[Span]] = {}
    for day in sorted(ledger.earlier_days):
        for code, files in ledger.earlier(day).items():
            spans = (span for key, file in files.items() if key[-2] == "Y" for span in file.spans)
            stored.setdefault(code, []).extend(_with_length(spans))
    old, new = _by_code(earlier, ledger.catalogue), _by_code(given, ledger.catalogue)
    lost = []
    for code in sorted(stored.keys() & old.keys()):
        held, offered = stored[code], _with_length(span for span, _ in new.get(code, ()))
        spans_asked = np.array([(first, last + SECOND) for (first, last), _ in old[code]])
        missing = _time_in(held + offered, spans_asked) - _time_in(offered, spans_asked)
        for index in np.flatnonzero(2 * missing > _time_in(held, spans_asked) + 1e-3):
            (first, _), path = old[code][index]
            lost.append(f"{code} from {readable_time(first)} ({path.rpartition('/')[2]})")
    if lost:
        raise GNSSError(
            f"--rebuild would lose data that these inputs do not hold: {listed(lost, 3)}. Give all of "
            "the package's inputs, or name a new folder."
        )


def _by_code(records: list[InputRecord], catalogue: Catalogue) -> dict[str, list[tuple[Span, str]]]:
    found: dict[str, list[tuple[Span, str]]] = {}
    for record in records:
        for site, span in record.spans.items():
            with suppress(GNSSError):  # a site that never had a code was never stored
                code = catalogue.code(site)
                found.setdefault(code, []).append((span, record.path))
    return found


def _with_length(spans: Iterable[Span]) -> list[Span]:
    """So that a single sample counts for something."""
    return merged_spans([(first, last + SECOND) for first, last in spans])


def _time_in(spans: list[Span], windows: np.ndarray) -> Floats:
    """The seconds that ``spans`` cover of each of the (n, 2) ``windows``."""
    if not spans:
        return np.zeros(len(windows))
    edges = np.array(merged_spans(spans)) / SECOND
    totals = np.cumsum(np.column_stack([np.zeros(len(edges)), edges[:, 1] - edges[:, 0]]))
    return np.diff(np.interp(windows / SECOND, edges.ravel(), totals))[:, 0]
