"""What each document says and in what order, as elements that any writer can set."""
