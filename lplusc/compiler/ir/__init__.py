"""The typed representation of a checked program, with every C++ conversion explicit."""
