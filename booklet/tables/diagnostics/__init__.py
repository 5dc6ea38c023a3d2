"""Stage 4: what is missing, unknown, hidden or faulty is refused or reported, with a remedy."""
