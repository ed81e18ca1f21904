"""Telling displacement from velocity and acceleration, by a trace's header and history."""

import re
from collections.abc import Iterable

from obspy import Trace

from .errors import GNSSError, warn

QUANTITIES = ("displacement", "velocity", "acceleration")
"""In order of derivative."""

_OUTPUT = re.compile(
    r"(?:remove_response|merge_seismic)\(.*output='(DISP|VEL|ACC)|to_displacement\(quantity", re.I
)
_ORDER_OF_SENSOR = {"H": 1, "L": 1, "N": 2}


def derivative_order(trace: Trace) -> tuple[int, bool]:
    """Which derivative of displacement a trace holds, and whether anything says what it began as.

    If nothing does, it is taken to have begun as displacement.
    """
    merged = trace.stats.get("gnss", {}).get("quantity")
    order, certain = (QUANTITIES.index(merged), True) if merged else (0, False)
    for step in trace.stats.get("processing", ()):
        if output := _OUTPUT.search(step):
            # Counts that were differentiated stay one derivative up when their response is removed.
            earlier = order if "remove_response(" in step and not certain else 0
            order, certain = earlier + ("DISP", "VEL", "ACC").index((output[1] or "DISP").upper()), True
        elif "remove_sensitivity(" in step and trace.stats.channel[1:2] in _ORDER_OF_SENSOR and not certain:
            order, certain = order + _ORDER_OF_SENSOR[trace.stats.channel[1]], True
        order += (" differentiate(" in step) - (" integrate(" in step)
    return order, certain


def require_quantity(
    trace: Trace, quantity: str = "displacement", remedy: str = "See its stats.processing."
) -> None:
    """Refuse a trace that its header or its history shows to hold something else."""
    (order, certain), wanted = derivative_order(trace), QUANTITIES.index(quantity)
    if order > wanted or (certain and order != wanted):
        held = QUANTITIES[order] if 0 <= order <= 2 else "another integral or derivative"
        raise GNSSError(f"{trace.id} holds {held}, where {quantity} is needed. {remedy}")


def warn_of_accelerometers(traces: Iterable[Trace]) -> None:
    """For traces that are taken as displacement, although only their user knows that they are."""
    named = (trace for trace in traces if trace.stats.channel[1:2] == "N")
    if doubtful := [trace.id for trace in named if derivative_order(trace) == (0, False)]:
        warn("Accelerometer channels were taken for displacement in metres. Check that they are.", *doubtful)
