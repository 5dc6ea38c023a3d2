"""What would make a vessel comply: ballast, a lower lightship, or less of a load."""
