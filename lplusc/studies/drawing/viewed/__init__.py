"""lpfg's own look, which a view file and materials describe."""
