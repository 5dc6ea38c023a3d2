"""What could favour the vessel without the data to show it. An error stops a pass until it is acknowledged."""
