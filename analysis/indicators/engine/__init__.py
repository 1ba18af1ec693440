"""The expression language and its evaluator. It knows arithmetic, but no accounting."""
