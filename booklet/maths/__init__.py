"""Splines, roots and polygons."""
