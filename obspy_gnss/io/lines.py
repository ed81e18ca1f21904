"""The lines of a text file, held as offsets so that millions cost little."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from ..core.arrays import Bools, Ints, runs
from ..core.decoding import MAX_LINE_BYTES
from ..core.errors import GNSSError


@dataclass(frozen=True)
class Lines:
    """Some lines of the file ``name``. Each runs from its start up to its end, less the line break."""

    name: str
    text: bytes
    starts: Ints
    ends: Ints
    numbers: Ints
    """Counted from 1, as an editor does."""

    @classmethod
    def split(cls, name: str, text: bytes) -> "Lines":
        ends = np.flatnonzero(np.frombuffer(text, dtype=np.uint8) == 10)
        if not text.endswith(b"\n"):
            ends = np.append(ends, len(text))
        starts = np.concatenate([[0], ends[:-1] + 1])
        too_long = np.flatnonzero(ends - starts > MAX_LINE_BYTES)
        if len(too_long):
            raise GNSSError(f"{name}, line {too_long[0] + 1}: more than {MAX_LINE_BYTES:,} characters.")
        lines = cls(name, text, starts, ends, np.arange(1, len(ends) + 1))
        return lines[ends > starts]

    def __len__(self) -> int:
        return len(self.starts)

    def __getitem__(self, which: slice | Bools | Ints) -> "Lines":
        return replace(self, starts=self.starts[which], ends=self.ends[which], numbers=self.numbers[which])

    def raw(self) -> list[bytes]:
        return [self.text[a:b] for a, b in zip(self.starts.tolist(), self.ends.tolist(), strict=True)]

    def strings(self) -> list[str]:
        return [line.decode() for line in self.raw()]

    def containing(self, marker: bytes) -> Bools:
        """Which lines hold ``marker``. Fast where few do."""
        found = np.zeros(len(self), dtype=bool)
        if not len(self):
            return found
        offsets, stop = [], int(self.ends[-1])
        at = self.text.find(marker, int(self.starts[0]), stop)
        while at >= 0:
            offsets.append(at)
            line_end = self.text.find(b"\n", at, stop)
            at = self.text.find(marker, line_end, stop) if line_end >= 0 else -1
        index = np.searchsorted(self.starts, offsets, side="right") - 1
        found[index[offsets < self.ends[index]]] = True
        return found

    def beginning_with(self, marker: bytes) -> Bools:
        """Which lines begin with ``marker``, after any blanks or quote. Fast where few do."""
        found = self.containing(marker)
        found[found] = [line.lstrip(b' \t"').startswith(marker) for line in self[found].raw()]
        return found

    def sections(self, is_header: Bools) -> Iterator[tuple[list[str], "Lines"]]:
        """Each header with the lines under it. Lines above the first come with an empty header."""
        headers = runs(is_header)
        edges = [start for start, _ in headers] + [len(self)]
        if edges[0] > 0:
            yield [], self[: edges[0]]
        for (start, stop), following in zip(headers, edges[1:], strict=True):
            yield self[start:stop].strings(), self[stop:following]
