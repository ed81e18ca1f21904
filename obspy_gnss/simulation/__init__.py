"""Simulated data with a known truth, for the demo and for tests. It is always labelled as simulated."""
