"""From the terms of a question to a query."""
