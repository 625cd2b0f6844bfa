"""The host of compiled code: it owns a run's memory, output and limits."""
