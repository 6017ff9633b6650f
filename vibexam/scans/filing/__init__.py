"""From pages that have been read to attempts. Every page is filed under a student, or else queried."""
