"""Facts about a checked program: its effects, and the path that each group of rules can take."""
