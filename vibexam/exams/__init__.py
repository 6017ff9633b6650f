"""The exam file, drawing papers for a class, and the stored record."""
