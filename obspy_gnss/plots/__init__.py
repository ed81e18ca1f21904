"""Plots in one style. Each takes an optional matplotlib axis or figure, and returns it."""
