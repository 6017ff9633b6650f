"""The tables that an exam hands out and hands back."""
