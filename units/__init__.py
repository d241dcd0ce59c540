"""Units, and numbers as people write them."""
