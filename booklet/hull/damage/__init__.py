"""Flooded compartments by lost buoyancy, residual stability and floodable length."""
