"""What is made from a filled worksheet: bands, options, the solution and the checks."""
