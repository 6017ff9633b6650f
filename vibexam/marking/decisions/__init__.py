"""What an instructor has decided, laid over the automatic marks."""
