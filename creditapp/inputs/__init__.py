"""What analysts add to the statements, and the bank's parameters."""
