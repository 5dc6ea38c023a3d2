"""What could favour the vessel without the data having earned it. Each doubt stops a pass until it is settled."""
