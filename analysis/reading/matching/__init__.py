"""The one matcher: from the tables of any format to filings."""
