"""Noise, spectra, peaks, magnitude, picks and recording capability."""
