"""A folder to a Vessel, or to every problem in it."""
