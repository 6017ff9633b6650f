"""Templates written in TOML."""
