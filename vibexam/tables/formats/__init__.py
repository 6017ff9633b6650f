"""Files as rows of text, and back, whatever they hold."""
