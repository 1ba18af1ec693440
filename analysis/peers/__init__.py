"""Industry benchmarks: building them, matching a company to its peers, grading and ranking it."""
