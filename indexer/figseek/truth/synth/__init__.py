"""The generator of labelled figures. It lays out its own drawings, so their truth is exact."""
