"""What pages and the verdict say about an application, as blocks in the active language."""
