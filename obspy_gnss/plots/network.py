"""A network at a glance: where its stations are, and when they recorded."""

from collections.abc import Collection, Mapping

import numpy as np
from matplotlib import dates
from matplotlib.axes import Axes
from obspy import Stream
from obspy.core.event import Origin

from ..core.aligned import unbroken
from ..core.errors import GNSSError
from ..core.timescales import DAY, SECOND
from ..core.traces import Coordinates, require_coordinates
from . import style

Spans = Mapping[str, list[tuple[int, int]]]
"""By station, the start and end of each unbroken stretch, in nanoseconds."""

_MOST_LABELS = 40


def plot_station_map(
    stations: Stream | Mapping[str, Coordinates],
    origin: Origin | None = None,
    *,
    flagged: Collection[str] = (),
    ax: Axes | None = None,
) -> Axes:
    """Stations by longitude and latitude, with the epicentre. Those ``flagged`` stand out.

    Names are printed where they do not crowd one another, flagged stations first.
    """
    places = stations
    if isinstance(stations, Stream):
        places = dict(
            zip((trace.stats.station for trace in stations), require_coordinates(stations), strict=True)
        )
    if not places:
        raise GNSSError("There are no stations to plot.")
    ax = style.axis_or_new(ax, 5.5)
    names = list(places)
    first = places[names[0]].longitude
    x = style.unwrapped([places[name].longitude for name in names], first)
    y = np.array([places[name].latitude for name in names])
    marked = np.isin(names, list(flagged))
    size = 45 if len(names) <= 60 else 16
    for which, colour, marker, label in (
        (~marked, style.BLUE, "^", "Station"),
        (marked, style.VERMILION, "s", "Flagged station"),
    ):
        if which.any():
            ax.scatter(x[which], y[which], size, colour, marker=marker, linewidths=0, label=label, zorder=3)
    if origin:
        where = style.unwrapped(origin.longitude, first), origin.latitude
        ax.scatter(
            *where,
            220,
            style.ORANGE,
            marker="*",
            edgecolors=style.BLACK,
            linewidths=0.6,
            label="Epicentre",
            zorder=4,
        )
    # Without this, a single station would be drawn at a scale of metres.
    ax.update_datalim([(x.mean() - 0.05, y.mean() - 0.05), (x.mean() + 0.05, y.mean() + 0.05)])
    ax.margins(0.1)
    cosine = np.cos(np.radians(y.mean()))
    extent = max(ax.dataLim.width * cosine / 1.4, ax.dataLim.height)
    printed: list[int] = []
    for index in np.argsort(~marked, kind="stable").tolist():
        near = (np.abs(x[printed] - x[index]) * cosine < 0.13 * extent) & (
            np.abs(y[printed] - y[index]) < 0.04 * extent
        )
        if not near.any() and (marked[index] or len(names) <= _MOST_LABELS) and len(printed) < _MOST_LABELS:
            printed.append(index)
            ax.annotate(
                names[index],
                (x[index], y[index]),
                (5, 3),
                textcoords="offset points",
                fontsize="small",
                parse_math=False,
                zorder=5,
            )
    if origin or marked.any():
        ax.legend(fontsize="small", loc="best")
    style.finish_map(ax, float(y.mean()))
    if isinstance(stations, Stream):
        style.label_if_simulated(ax, stations)
    return ax


def plot_availability(stations: Stream | Spans, *, most: int = 40, ax: Axes | None = None) -> Axes:
    """When each station has data, with a mark at each gap, however short.

    Of more than ``most`` stations, the least complete are drawn.
    """
    spans = _spans_of(stations) if isinstance(stations, Stream) else stations
    if not spans:
        raise GNSSError("There is no data to plot.")
    names = sorted(sorted(spans, key=lambda name: sum(end - start for start, end in spans[name]))[:most])
    ax = style.axis_or_new(ax, availability_height(len(names)))
    epoch = dates.date2num(np.datetime64(0, "s"))
    bars = [
        (row, epoch + start / DAY, epoch + end / DAY)
        for row, name in enumerate(names)
        for start, end in spans[name]
    ]
    rows, starts, ends = np.array(bars).T
    ax.hlines(rows, starts, ends, color=style.BLUE, linewidth=7, label="Data")
    gaps = np.flatnonzero(np.diff(rows) == 0)
    if len(gaps):
        ax.plot(
            ends[gaps],
            rows[gaps],
            "|",
            color=style.VERMILION,
            markersize=11,
            markeredgewidth=1.5,
            label="Gap",
        )
        ax.legend(
            fontsize="small",
            ncols=2,
            frameon=False,
            loc="lower center",
            bbox_to_anchor=(0.62, 1),
            borderaxespad=0,
        )
    ax.set_yticks(range(len(names)), names, fontsize="small", parse_math=False)
    ax.set_ylim(len(names) - 0.4, -0.6)
    locator = dates.AutoDateLocator(maxticks=8)
    ax.xaxis.set_major_locator(locator)
    ax.xaxis.set_major_formatter(dates.ConciseDateFormatter(locator))
    title = f"The {len(names)} least complete of {len(spans)} stations" if len(names) < len(spans) else ""
    style.finish(ax, "Time (UTC)", "", title)
    if isinstance(stations, Stream):
        style.label_if_simulated(ax, stations)
    return ax


def availability_height(rows: int) -> float:
    return 1.2 + 0.18 * rows


def merged_spans(spans: list[tuple[int, int]]) -> list[tuple[int, int]]:
    """Spans in order, with those that touch or overlap made one."""
    merged: list[tuple[int, int]] = []
    for start, end in sorted(spans):
        if merged and start <= merged[-1][1] + SECOND // 1000:
            merged[-1] = (merged[-1][0], max(merged[-1][1], end))
        else:
            merged.append((start, end))
    return merged


def _spans_of(stream: Stream) -> Spans:
    spans: dict[str, list[tuple[int, int]]] = {}
    for stats in (trace.stats for trace in unbroken(stream)):
        spans.setdefault(stats.station, []).append((stats.starttime.ns, (stats.endtime + stats.delta).ns))
    return {name: merged_spans(own) for name, own in spans.items()}
