"""Getting papers, solutions and feedback to students."""
