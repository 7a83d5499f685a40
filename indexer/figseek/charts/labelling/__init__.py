"""The texts of a chart: numbers, titles, legends and printed values."""
