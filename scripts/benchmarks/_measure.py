"""What the benchmarks share: a timer and the row that they report."""

import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass


@dataclass
class Result:
    """One measurement. ``ours / peer`` should not exceed ``limit``."""

    work: str
    ours: float
    peer_name: str
    peer: float
    limit: float | None = None
    unit: str = "s"

    @property
    def ratio(self) -> float:
        return self.ours / self.peer


def best_time(work: Callable[[], object], repeat: int = 5) -> float:
    """The shortest wall time of several runs: the one least disturbed by the rest of the machine."""
    times = []
    for _ in range(repeat):
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return min(times)


def best_times(works: Sequence[Callable[[], object]], repeat: int = 5) -> list[float]:
    """`best_time` of several, taking turns, so that a slow spell of the machine falls on all alike."""
    rounds = [[best_time(work, 1) for work in works] for _ in range(repeat)]
    return [min(times) for times in zip(*rounds, strict=True)]
