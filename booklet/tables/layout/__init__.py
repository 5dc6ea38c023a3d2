"""Stage 2: a grid is searched for blocks, each a header and its rows."""
