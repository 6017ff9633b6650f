"""Rosters, submissions and gradebooks, in and out."""
