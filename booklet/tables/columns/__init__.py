"""Stage 3: each column of a block gets its quantity, its unit and its figures."""
