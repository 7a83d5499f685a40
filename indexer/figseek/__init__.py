"""Find, read and search the figures of papers."""
