"""Sidereal, spatial and moving-reference filters."""
