"""Stage 1: a text file, a workbook or a PDF becomes grids of cells. `opening` chooses the format."""
