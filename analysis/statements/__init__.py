"""The line catalogue, the statutory layouts and their sums."""
