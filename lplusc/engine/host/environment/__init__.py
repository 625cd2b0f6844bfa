"""What answers the modules E1, E2 and EA20: a Python function, or the program of the `.e` file."""
