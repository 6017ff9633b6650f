"""What the students handed in, as attempts."""
