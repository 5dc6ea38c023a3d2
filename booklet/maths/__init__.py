"""Splines, polylines, roots and polygons."""
