"""Numbers that record their arithmetic, and how that record is written."""
