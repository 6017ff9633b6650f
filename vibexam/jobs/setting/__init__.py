"""From an exam file to papers, or to a platform's questions."""
