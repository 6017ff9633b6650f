"""What one problem's answers earn."""
