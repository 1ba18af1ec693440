"""The rest of a report: its pages as text, the facts found in them, and what analysts made of those."""
