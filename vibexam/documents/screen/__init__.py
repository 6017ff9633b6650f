"""A paper as one web page, for a screen reader or a magnifier."""
