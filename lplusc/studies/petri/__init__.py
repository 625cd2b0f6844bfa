"""The stochastic Petri net that a model's Gillespie groups describe."""
