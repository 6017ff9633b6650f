"""Keeping what is handed in within the exam's folder, where every grading finds it."""
