"""The loadings that the wheelhouse guide permits, and the search for the worst of them."""
