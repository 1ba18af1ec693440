"""Industry benchmarks, quartile grades and rankings."""
