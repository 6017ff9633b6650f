"""The solver core: pure functions in SI, with no I/O."""
