"""``obspy-gnss demo``."""

import os
import sys
from pathlib import Path
from shlex import quote
from shutil import which
from typing import Annotated

from typer import Exit, Option

from .printing import show_table

_ORIGIN_TIME = "2002-11-03T22:12:41"


def demo(
    out: Annotated[Path, Option(metavar="DIR", help="Where the demo's files go.")] = Path("obspy-gnss-demo"),
) -> None:
    """Run the whole chain on simulated data.

    It simulates the Denali earthquake, then filters, merges, archives and validates the records.

    \b
    Example:
      obspy-gnss demo --out demo
    """
    print(
        "SIMULATED data: the 2002 Denali earthquake (Mw 7.9) at 1 Hz, with the day before and after.",
        flush=True,
    )
    from ..archive.demo import run_demo

    result = run_demo(out)
    print(f"Archived {result.summary.stations} stations as network XX: raw, filtered, and one merged.\n")
    rows = [(name, *(round(noise[c], 1) for c in "ENZ")) for name, noise in result.noise_mm.items()]
    show_table(("Noise before the earthquake, RMS", "East (mm)", "North (mm)", "Up (mm)"), rows)
    print(f"\n{result.magnitude}\n{result.validation}\n")
    package, recipe = (quote(str(out / name)) for name in ("package", "recipe.toml"))
    program = _program()
    print(f"Try next:\n  open {quote(str(out / 'package' / 'report.html'))} in a browser")
    print(f"  edit {recipe}, then: {program} archive --recipe {recipe} --rebuild")
    for arguments in (
        f"info {quote(str(out / 'solutions'))}",
        f"capability {package} --end {_ORIGIN_TIME}",
        f"serve {package}",
    ):
        print(f"  {program} {arguments}")
    if not result.validation.ok:
        raise Exit(1)


def _program() -> str:
    """How to call the command again: ``scripts/demo`` runs it from an environment that is not active."""
    called = Path(sys.argv[0])
    return (
        "obspy-gnss" if which("obspy-gnss") or called.name != "obspy-gnss" else quote(os.path.relpath(called))
    )
