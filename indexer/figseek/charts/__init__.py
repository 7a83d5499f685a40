"""The interpreter: a Scene to charts, whether it came from a drawing or from pixels."""
