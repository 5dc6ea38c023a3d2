"""Whether a vessel complies: its lightship, its loading conditions and the findings. Start at `verdict`."""
