"""The most that a fishing vessel may carry on deck or hoist, in every loading that its guide permits."""
