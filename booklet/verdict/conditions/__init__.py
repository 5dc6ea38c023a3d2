"""The loading conditions: which are asked for, the worst way to meet each, and their outcomes."""
