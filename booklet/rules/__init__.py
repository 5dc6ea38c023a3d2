"""Criterion kinds in code; rule books and standard conditions as TOML data."""
