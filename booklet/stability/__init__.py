"""The physics alone: weights, free surfaces, the righting curve, heeling levers, wind, ice and inclining."""
