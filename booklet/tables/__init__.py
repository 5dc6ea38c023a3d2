"""One reader for every table: file → grids of cells → blocks under a header → columns → Table."""
