"""What lpfgall.h and the standard headers provide, by topic."""
