"""The lightship: as stated, inclined, altered and checked."""
