"""The Study, which gathers verdict, limits and guidance, with its provisos, clauses and results.json."""
