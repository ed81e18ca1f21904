"""Making anybody's Stream fit for the archive."""

import numpy as np
from obspy import Stream, Trace

from ..core.aligned import unbroken
from ..core.channels import COMPONENTS, channel_code, is_merged, is_sigma, location_code, nominal_rate
from ..core.errors import GNSSError, warn
from ..core.response import displacement_gain
from ..core.stations import StationTable
from ..core.traces import gnss_header, samples, with_data
from ..core.units import attached_gain, looks_like_counts, require_displacement, too_small_for_counts


def archivable(stream: Stream, table: StationTable) -> list[Trace]:
    """Unbroken traces in metres under our channel codes. The Stream is not changed."""
    traces = []
    for original in stream:
        if not len(original.data):
            continue
        if original.data.dtype.kind not in "iuf" or np.isinf(samples(original)).any():
            raise GNSSError(
                f"{original.id} holds values that are infinite or not numbers. A gap is NaN or a mask."
            )
        require_displacement(original)
        trace = with_data(original, samples(original) / _gain(original, table))
        stats = trace.stats
        stats.pop("response", None)
        stats.sampling_rate = nominal_rate(stats.sampling_rate)
        stats.station, stats.location = stats.station.strip().upper(), location_code(stats.location)
        stats.channel = _channel(trace)
        traces.append(trace)
    if not (pieces := unbroken(traces)):
        raise GNSSError("The Stream holds no samples.")
    return pieces


def _gain(trace: Trace, table: StationTable) -> float:
    """Floats are metres, as the contract says, unless their response or their values rule that out."""
    gain = attached_gain(trace)
    if gain is not None and trace.data.dtype.kind == "f" and too_small_for_counts(trace, gain):
        warn("Floats too small to be counts were taken as metres, whatever their response says.", trace.id)
        return 1.0
    if gain is not None or not looks_like_counts(trace):
        return gain or 1.0
    channel, row = table.channel(trace), table.row(trace)
    gain = displacement_gain(channel.response if channel else None) or (row.counts_per_m if row else None)
    if gain:
        return gain
    raise GNSSError(
        f"{trace.id} holds whole numbers, so it is in counts, and no gain is known. Convert it to metres, "
        "or give counts_per_m in a station table."
    )


def _channel(trace: Trace) -> str:
    given = trace.stats.channel.upper()
    component = given[-1:].replace("U", "Z")
    if not (component and component in COMPONENTS) and not is_sigma(trace):
        raise GNSSError(f"{trace.id}: the channel code must end in E, N or Z. Rotate to those first.")
    if is_sigma(trace) and (trace.data < 0).any():
        raise GNSSError(
            f"{trace.id} has negative values, but ?Y1 to ?Y3 are formal errors. Rotate to E and N."
        )
    merged = "merged_from" in gnss_header(trace) or is_merged(given)
    code = channel_code(trace.stats.sampling_rate, component, "X" if merged else "Y")
    if code != given:
        warn(
            "Channels are stored as GNSS displacement in metres, with the band letter of their rate.",
            f"{given} as {code}",
        )
    return code
