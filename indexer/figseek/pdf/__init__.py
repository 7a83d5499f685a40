"""Everything that touches PyMuPDF."""
