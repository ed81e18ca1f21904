"""Telling counts from metres, and converting without a guess."""

import re
from collections.abc import Iterable

import numpy as np
from obspy import Trace

from .errors import GNSSError, listed
from .response import displacement_gain, geodetic_response
from .traces import samples

_QUIETEST_GNSS_M = 1e-5
_REMOVED_BY_OBSPY = ("remove_sensitivity(", "remove_response(")


def attached_gain(trace: Trace) -> float | None:
    """Counts per metre by the trace's own response. ObsPy leaves that attached after removing it."""
    gain = displacement_gain(trace.stats.get("response"))
    history = trace.stats.get("processing", ())
    if gain is not None and any(name in step for step in history for name in _REMOVED_BY_OBSPY):
        return 1.0
    return gain


def looks_like_counts(trace: Trace) -> bool:
    """Whether the data cannot be metres: integers, or floats that are large whole numbers.

    SAC and some miniSEED hold counts as floats. No ground moves by ten metres in whole metres.
    """
    if trace.data.dtype.kind in "iu":
        return True
    data = samples(trace)
    if np.any(np.abs(data[:16] - np.rint(data[:16])) > 0):
        return False
    data = data[np.isfinite(data)]
    return bool(len(data) and np.array_equal(data, np.rint(data)) and len(np.unique(data)) > 3) and bool(
        np.abs(data).max() > 10
    )


def in_counts(trace: Trace) -> bool:
    """Whether a displacement trace still needs dividing by a gain."""
    gain = attached_gain(trace)
    return looks_like_counts(trace) if gain is None else gain != 1


def require_displacement(trace: Trace) -> None:
    """Refuse a trace that its header or its history shows to be velocity or acceleration."""
    order = 0
    for step in trace.stats.get("processing", ()):
        if output := re.search(r"remove_response\(.*output='(DISP|VEL|ACC)'|to_displacement\(", step, re.I):
            order = ("DISP", "VEL", "ACC").index((output[1] or "DISP").upper())
        order += (" differentiate(" in step) - (" integrate(" in step)
    derivative = "velocity" if order == 1 else "acceleration" if order > 1 else None
    if quantity := trace.stats.get("gnss", {}).get("quantity", derivative):
        raise GNSSError(
            f"{trace.id} holds {quantity}, where displacement is needed. See its stats.processing."
        )


def too_small_for_counts(trace: Trace, gain: float) -> bool:
    """Whether floats would, divided by the gain, be far stiller than any GNSS record: they are metres."""
    if gain <= 1e4 or len(trace.data) <= 10 or looks_like_counts(trace):
        return False
    return bool(0 < np.nanmax(np.abs(samples(trace)), initial=0) / gain < _QUIETEST_GNSS_M)


def require_metres(traces: Iterable[Trace]) -> None:
    """Refuse data that is still in counts, and the velocity or acceleration of a merge."""
    traces = list(traces)
    for trace in traces:
        require_displacement(trace)
    if counted := [trace.id for trace in traces if in_counts(trace)]:
        raise GNSSError(
            f"The data is in counts, not metres: {listed(counted)}. Read it with "
            "og.read(paths, stations=...), or call st.to_displacement(inventory)."
        )


def attach_unit_response(traces: Iterable[Trace]) -> None:
    """Mark traces as metres. Those of one rate share a response, as after ObsPy's ``attach_response``."""
    responses = {}
    for trace in traces:
        rate = trace.stats.sampling_rate
        if rate not in responses:
            responses[rate] = geodetic_response(rate, 1.0)
        trace.stats.response = responses[rate]
