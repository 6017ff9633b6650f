"""What a template calls: the worksheet, its givens and their ranges."""
