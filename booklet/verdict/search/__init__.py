"""The search for the worst among far too many loadings to try. It proposes, and the criteria decide."""
