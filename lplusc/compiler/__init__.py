"""Source text in, a Python module out. `pipeline.py` runs the stages in turn."""
