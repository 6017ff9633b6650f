"""Papers, solutions and reports as neutral blocks, with a PDF and an HTML writer."""
