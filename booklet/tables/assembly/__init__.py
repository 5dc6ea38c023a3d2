"""Stage 5: the blocks of the wanted kind are read and joined into one DataTable."""
