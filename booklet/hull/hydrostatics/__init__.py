"""Hydrostatics, cross curves, immersion angles and sounding tables, computed from a hull."""
