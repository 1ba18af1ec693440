"""Credit analysis of Czech companies: no Django, no database, no network."""
