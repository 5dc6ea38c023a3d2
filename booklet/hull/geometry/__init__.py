"""The kernel: exact integrals over a closed mesh, its floating position, its cuts and its deck."""
