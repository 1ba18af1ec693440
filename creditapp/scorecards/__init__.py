"""The versions of the scorecard, and which of them grades the companies."""
