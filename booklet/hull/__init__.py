"""From offsets or a mesh to hydrostatics, cross curves and flooding. `Hull` is public."""

from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from booklet.hull.hydrostatics.hull import Hull

__all__ = ["Hull"]


def __getattr__(name: str) -> Any:
    # Late, so that a worker process can import the kernel without the readers.
    if name != "Hull":
        raise AttributeError(f"module 'booklet.hull' has no attribute {name!r}")
    from booklet.hull.hydrostatics.hull import Hull

    return Hull
