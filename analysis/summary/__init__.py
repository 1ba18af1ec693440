"""One company's whole analysis, and what it means in words."""
