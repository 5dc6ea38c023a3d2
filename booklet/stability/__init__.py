"""Pure numerics: weights, flotation and the righting curve."""
