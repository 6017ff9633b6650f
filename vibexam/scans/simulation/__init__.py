"""Invented handwriting on answer sheets, as a copier or a phone would deliver it."""
