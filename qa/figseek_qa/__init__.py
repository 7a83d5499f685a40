"""Questions about charts, answered with evidence."""
