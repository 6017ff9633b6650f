"""Looking into templates, and writing and checking new ones."""
