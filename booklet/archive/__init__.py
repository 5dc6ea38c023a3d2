"""Issued revisions: freezing, approving, verifying and comparing them."""
