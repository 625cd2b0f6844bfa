"""What every layer needs: errors, limits, files, source positions and the cache."""
