"""The practice pages, for students."""
