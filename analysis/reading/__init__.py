"""From a file to the statements in it."""
