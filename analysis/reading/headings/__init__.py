"""What the words above a statement say: whose it is, for when, and in what unit."""
