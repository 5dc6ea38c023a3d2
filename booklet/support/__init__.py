"""What every stage may use, and that knows nothing of vessels: errors, TOML files, hashes and paths."""
