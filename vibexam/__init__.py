"""Exam problems and fair marking for mechanical vibrations."""
