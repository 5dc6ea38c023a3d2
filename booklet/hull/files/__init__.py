"""Reads meshes, CAD files and tables of offsets into triangles. Start at `reader`."""
