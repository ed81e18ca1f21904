"""Pairing, comparing and merging GNSS with seismometers."""
