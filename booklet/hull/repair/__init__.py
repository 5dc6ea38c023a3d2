"""Makes one closed solid, in our axes, of whatever surfaces a file holds. Start at `watertight`."""
