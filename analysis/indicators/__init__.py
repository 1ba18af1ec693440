"""Terms, ratios and the evaluator that computes them."""
