"""Pages that show, edit and move applications."""
