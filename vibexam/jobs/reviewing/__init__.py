"""Marking with a person at the screen: each decision is a row of the adjustments, and shows at once."""
