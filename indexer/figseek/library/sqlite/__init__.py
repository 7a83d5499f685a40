"""A library in a folder: one SQLite file with FTS5."""
