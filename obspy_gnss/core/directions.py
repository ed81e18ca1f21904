"""Which way a channel points, by its metadata."""

import numpy as np
from obspy.core.inventory import Channel

from .arrays import Floats
from .errors import warn

WITHIN_DEGREES = 5.0
"""SEED's tolerance for the letters E, N and Z."""

_AXES = {"E": (1, 0, 0), "N": (0, 1, 0), "Z": (0, 0, 1), "U": (0, 0, 1)}
_ALIGNED = np.cos(np.radians(WITHIN_DEGREES + 0.001))


def unit_vector(azimuth: float, dip: float) -> Floats:
    """East, north and up of a direction in degrees, as SEED counts them."""
    azimuth, dip = np.radians([azimuth, dip])
    return np.array([np.cos(dip) * np.sin(azimuth), np.cos(dip) * np.cos(azimuth), -np.sin(dip)])


def polarity(channel: Channel | None, name: str) -> int:
    """-1 for a GNSS channel that points west, south or down, else 1."""
    if channel is None or channel.code[-1:] not in _AXES or channel.dip is None:
        return 1
    if channel.azimuth is None and channel.code[-1] in "EN":
        return 1
    alignment = np.dot(unit_vector(float(channel.azimuth or 0), float(channel.dip)), _AXES[channel.code[-1]])
    if alignment < -_ALIGNED:
        warn("Channels that the metadata points west, south or down had their sign changed.", name)
        return -1
    if alignment < _ALIGNED:
        warn("The azimuth or dip of some channels contradicts their code. The code was believed.", name)
    return 1
