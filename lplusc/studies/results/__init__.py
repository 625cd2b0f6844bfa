"""From a run's samples to labelled arrays, statistics and files.

`fields`, `recorder` and `statistics` need only NumPy, since every worker imports them.
"""
