"""A progress bar on a terminal, and nothing in a pipe."""

import sys
import time
from collections.abc import Iterable, Iterator
from typing import TypeVar

T = TypeVar("T")

_PATIENCE_S = 0.5


def progress(items: Iterable[T], description: str, total: int) -> Iterator[T]:
    """Yield ``items``, with a bar on standard error once the work has lasted long enough to need one."""
    remaining = iter(items)
    interactive = sys.stderr is not None and sys.stderr.isatty()
    began, done = time.monotonic(), 0
    for item in remaining:
        yield item
        done += 1
        if interactive and done < total and time.monotonic() - began > _PATIENCE_S:
            break
    else:
        return
    from rich.console import Console
    from rich.progress import MofNCompleteColumn, Progress

    columns = (*Progress.get_default_columns(), MofNCompleteColumn())
    with Progress(*columns, console=Console(stderr=True), transient=True) as bar:
        task = bar.add_task(description, total=total, completed=done)
        for item in remaining:
            yield item
            bar.advance(task)
