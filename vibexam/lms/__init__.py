"""Question export to learning platforms."""
