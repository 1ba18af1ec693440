"""Where documents are kept, and what happens when there is no room for them."""
