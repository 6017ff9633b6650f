"""The instructor's desk: pages over the same jobs and files as the commands. It stores nothing itself."""
