"""A paper as a Word file, with equations that can be edited."""
