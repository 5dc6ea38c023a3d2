"""Every condition against every rule book, as one immutable Study."""
