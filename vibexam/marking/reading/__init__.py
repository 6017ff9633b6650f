"""Typed text as the numbers or options that it may mean."""
