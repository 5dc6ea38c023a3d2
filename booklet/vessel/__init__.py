"""The validated model of a vessel, and the reader of its folder."""
