"""Pages of words as sections of sentences and tables. What they mean is decided in `finders`."""
