"""The calculation: a duty in, each family's result out. No I/O and no prose."""
