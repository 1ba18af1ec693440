"""The published models, a module for each model or family."""
