"""Serving a package over FDSN web services, and fetching from a data centre."""
