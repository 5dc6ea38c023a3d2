"""What a vessel is: frozen data."""
