"""Saving a run or an ensemble as it goes, so that the same call can take it up again."""
