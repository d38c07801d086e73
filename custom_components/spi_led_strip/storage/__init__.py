"""The stored forms of a strip's lights, and the file that keeps them."""
