"""Testing the scorecard on the bank's own defaults, refitting it, and adopting the result."""
