"""Changing an exam file, or writing a question, without seeing the file."""
