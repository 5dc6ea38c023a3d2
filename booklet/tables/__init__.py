"""One reader for every table, in stages: formats, layout, columns, diagnostics and assembly. Start at `reader`."""
