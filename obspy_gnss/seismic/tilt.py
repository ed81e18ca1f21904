"""Taking out the step that tilt leaves in an accelerometer's baseline. Left in, it mimics a lag."""

from dataclasses import replace

import numpy as np

from ..core.arrays import Floats
from ..core.traces import with_data
from .pairing import Pair


def without_tilt(pair: Pair) -> Pair:
    """With one step taken out of each unbroken piece of an accelerometer's record."""
    return replace(pair, seismic=[with_data(trace, _levelled(trace.data)) for trace in pair.seismic])


def _levelled(acceleration: Floats) -> Floats:
    """Less the one step in the baseline that leaves the ground at rest at the end, if there is one."""
    count = len(acceleration) // 10 + 1
    bell = np.hanning(count + 2)[1:-1] / np.hanning(count + 2).sum()
    levelled = acceleration - acceleration[:count] @ bell
    step, velocity = levelled[-count:] @ bell, np.cumsum(levelled)[-count:] @ bell
    if step and 0 < (start := len(levelled) - (count - 1) / 2 - velocity / step) < len(levelled):
        levelled[round(float(start)) :] -= step
    return levelled
