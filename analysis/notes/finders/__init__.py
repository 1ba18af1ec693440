"""One module for each subject. Each offers every reading that it sees, and `finder` chooses among them."""
