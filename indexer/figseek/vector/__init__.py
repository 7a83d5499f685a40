"""The paths and glyphs of a PDF to a Scene."""
