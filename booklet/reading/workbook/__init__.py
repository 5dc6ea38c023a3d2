"""vessel.xlsx: a second spelling of the TOML files and the tables."""
