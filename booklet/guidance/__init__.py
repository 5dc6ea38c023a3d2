"""What the crew is told: the wheelhouse guide, its orders, the worksheet and the phone's data."""
