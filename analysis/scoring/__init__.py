"""Published scoring models and the risk scorecard."""
