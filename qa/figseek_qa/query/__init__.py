"""The query language: a typed tree of operators, its text form, and its execution on a chart's table."""
