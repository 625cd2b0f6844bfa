"""Measurements of speed and memory. `python -m benchmarks` prints the table of targets."""
