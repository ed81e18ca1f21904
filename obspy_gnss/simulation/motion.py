"""Ground motion with a closed form, so that it is known exactly at any rate.

It looks like an earthquake, but solves no wave equation: use it to test processing, not to study sources.
"""

from dataclasses import dataclass

import numpy as np
from scipy.special import erf

from ..core.arrays import Floats

_SHEAR_KM_S = 3.5
# Period in s, group velocity in km/s and relative amplitude of each packet: long periods arrive first.
_LOVE = ((45.0, 3.45, 0.5), (30.0, 3.35, 1.0), (20.0, 3.2, 0.8), (12.0, 3.0, 0.3))
_RAYLEIGH = ((40.0, 3.3, 0.3), (25.0, 3.1, 0.5), (17.0, 2.9, 0.4))
_STRONG_MOTION = ((2.5, 3.2, 0.03), (0.9, 3.1, 0.006), (0.35, 3.0, 0.001))


@dataclass(frozen=True)
class GroundMotion:
    """Dispersed Love and Rayleigh waves and a static offset, at one station."""

    distance_km: float
    """From the hypocentre."""
    azimuth: float
    """Of the waves' travel, in degrees from north."""
    amplitude_m: float
    offset_m: tuple[float, float, float]
    high_frequencies: bool = False
    """Add waves above 0.4 Hz, which 1 Hz GNSS would alias."""

    @property
    def arrival_s(self) -> float:
        """After the origin. Nothing moves before it."""
        return self.distance_km / _SHEAR_KM_S

    @property
    def end_s(self) -> float:
        """After the origin. Only the static offset remains after it."""
        return self.distance_km / 2.9 + 240

    def displacement(self, seconds: Floats) -> Floats:
        """(3, n) metres of east, north and up, at times after the origin."""
        result = np.outer(self.offset_m, seconds > self.end_s)
        moving = (seconds > self.arrival_s) & (seconds <= self.end_s)
        t = seconds[moving]
        onset = (1 + erf((t - self.arrival_s - 8) / 2)) / 2
        strong = _STRONG_MOTION if self.high_frequencies else ()
        transverse = self._packets(t, _LOVE + strong).real
        rayleigh = self._packets(t, _RAYLEIGH + strong)
        sine, cosine = np.sin(np.radians(self.azimuth)), np.cos(np.radians(self.azimuth))
        radial = 0.7 * rayleigh.imag
        waves = np.array(
            [radial * sine + transverse * cosine, radial * cosine - transverse * sine, rayleigh.real]
        )
        slip = (1 + erf((t - self.arrival_s - 20) / 5)) / 2
        result[:, moving] = self.amplitude_m * onset * waves + np.outer(self.offset_m, slip)
        return result

    def _packets(self, seconds: Floats, packets: tuple[tuple[float, float, float], ...]) -> np.ndarray:
        total = np.zeros(len(seconds), dtype=complex)
        for period, speed, size in packets:
            delay = seconds - self.distance_km / speed - 20 - period / 2
            total += size * np.exp(-((delay / max(period, 10.0)) ** 2) + 2j * np.pi * delay / period)
        return total
