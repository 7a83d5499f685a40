"""Where an answer may come from: the figures and papers in reach, and the best of their charts."""
