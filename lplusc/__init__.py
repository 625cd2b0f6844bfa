"""lplusc."""
