"""Pictures of figures with what was read drawn over them."""
