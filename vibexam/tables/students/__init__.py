"""The class list, and who a row or a file belongs to."""
