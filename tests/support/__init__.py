"""What the tests and the benchmarks share: sample data, servers and clients."""
