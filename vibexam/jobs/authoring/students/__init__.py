"""Simulated students whose work is imperfect. They know the marker only by the marks that it gives."""
