"""Runs in; ensembles, datasets, plots and pictures out."""
