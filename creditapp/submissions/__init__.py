"""Making a request that is sent twice act once."""
