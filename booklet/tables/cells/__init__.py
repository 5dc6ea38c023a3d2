"""What one cell or line says, at any stage: a number, a header, a title or a spreadsheet's error."""
