"""From offsets or a mesh to hydrostatics, cross curves and flooding. `Hull` is public."""

from booklet.hull.hull import Hull

__all__ = ["Hull"]
