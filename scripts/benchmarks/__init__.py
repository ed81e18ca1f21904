"""Benchmarks. Each public module has a ``run()`` that yields `Result` rows."""
