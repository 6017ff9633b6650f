"""What only a whole class shows."""
