"""A strip's saved looks, and the file that keeps them."""
