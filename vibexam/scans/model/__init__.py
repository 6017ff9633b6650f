"""The character model: a small convolutional network that runs in numpy."""
