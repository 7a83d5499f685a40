"""The `figseek` command."""
