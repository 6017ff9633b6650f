"""Computed questions in TOML. Their formulas are parsed here, and never run as code."""
