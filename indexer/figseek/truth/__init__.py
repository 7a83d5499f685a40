"""Ground truth: labelled folders, a generator of them, and the scoring of figseek against them."""
