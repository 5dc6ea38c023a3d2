"""SHA-256, and lists of it. Fingerprints and issued revisions depend on these bytes."""

import hashlib
from collections.abc import Mapping


def sha256(content: bytes) -> str:
    """The SHA-256 hash of the bytes, as 64 hexadecimal digits."""
    return hashlib.sha256(content).hexdigest()


def listing(digests: Mapping[str, str]) -> bytes:
    """A list of hashes by file name, as `sha256sum` writes it, in the order of the names."""
    return "".join(f"{digests[name]}  {name}\n" for name in sorted(digests)).encode()
