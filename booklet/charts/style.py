"""The colours of every figure. Lines also differ by dash or marker, so that they read in greyscale."""

INK = "#1b2733"
NAVY = "#14406b"
MUTED = "#5a6673"
GRID = "#dde2e7"
TINT = "#c9daea"
PALE = "#e8eff6"
WATER = "#d5e7f3"
RED = "#b3261e"
GREEN = "#1a7042"
AMBER = "#f5b921"

# The width of the page's text, in points.
WIDTH = 493.0
HALF_WIDTH = 238.5
TEXT_SIZE = 8.5
