"""From the words of a question to terms: operators, numbers, and the chart's own labels."""
