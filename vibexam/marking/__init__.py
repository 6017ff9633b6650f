"""Read a typed answer, judge it, total the marks and analyse the items."""
