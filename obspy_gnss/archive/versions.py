"""Which stored samples give way to a reprocessed file, even where it has a gap or another rate."""

import re
from collections.abc import Iterator
from pathlib import PurePath

from ..core.channels import COMPONENTS, SIGMA_COMPONENTS, channel_code
from ..core.errors import warn
from .catalogue import Series
from .day_files import Span
from .manifest import InputRecord

Channels = set[tuple[Series, str]]
"""Each with its series and component."""

_MICROSECOND = 1000


class Versions:
    """The inputs that a package has had. A predecessor has a file's name, and mostly its time.

    The name alone will not do: daily files may share one, and an epoch.
    """

    def __init__(self, records: list[InputRecord]) -> None:
        self._by_name: dict[str, list[InputRecord]] = {}
        self._by_site: dict[str, list[InputRecord]] = {}
        for record in records:
            self._by_name.setdefault(_name(record), []).append(record)
            for site in () if record.error else record.spans:
                self._by_site.setdefault(site, []).append(record)

    def superseded(self, new: InputRecord, site: str, channels: Channels) -> Iterator[tuple[Channels, Span]]:
        """The channels and spans of one site from which the samples of the predecessors of ``new`` go."""
        span = new.spans[site]
        for old in self._by_name.get(_name(new), ()):
            if site not in old.spans:
                continue
            shared, (shorter, longer) = (
                _shared(old.spans[site], span),
                sorted(map(_length, (old.spans[site], span))),
            )
            if 2 * shared <= shorter:
                continue
            if dropped := sorted(old.spans.keys() - new.spans.keys()):
                warn(
                    "A reprocessed file lacks stations that its earlier version had. Their samples stay.",
                    *dropped,
                )
            stale = channels | _of_solution([*old.rates, *new.rates])
            for whole in [span, old.spans[site]] if 2 * shared > longer else [span]:
                yield from ((stale, part) for part in self._less_patches(whole, old, site))

    def _less_patches(self, whole: Span, old: InputRecord, site: str) -> list[Span]:
        """A short file that has filled a gap of ``old`` is another input, and keeps its samples."""
        parts = [whole]
        for other in self._by_site.get(site, ()):
            first, last = other.spans[site]
            if (
                other.run >= old.run
                and _name(other) != _name(old)
                and 0 <= 2 * _shared((first, last), whole) < _length(whole)
            ):
                sides = (
                    ((a, min(b, first - _MICROSECOND)), (max(a, last + _MICROSECOND), b)) for a, b in parts
                )
                parts = [(a, b) for pair in sides for a, b in pair if a <= b]
        return parts


def _name(record: InputRecord) -> str:
    return re.sub(r"\.(gz|bz2)$", "", PurePath(record.path).name)


def _length(span: Span) -> int:
    return span[1] - span[0]


def _shared(one: Span, other: Span) -> int:
    return min(one[1], other[1]) - max(one[0], other[0])


def _of_solution(rates: list[float]) -> Channels:
    """Positions stand for their formal errors too."""
    series = (("", channel_code(rate, ""), rate) for rate in rates)
    return {(own, letter) for own in series for letter in COMPONENTS + SIGMA_COMPONENTS}
