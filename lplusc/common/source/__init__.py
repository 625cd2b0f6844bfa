"""Source files, positions in them, and diagnostics that point to those."""
